"""Reads subsumptions, disjoint pairs and facts about properties off the contexts and models."""
