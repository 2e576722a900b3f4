"""The text models of TREMURI's research version."""
