"""How far the safety index hangs on what nobody has measured."""
