"""The parts of an edition whose earthquake is a share of the weight."""
