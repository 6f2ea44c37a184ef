"""The factory's PartialSets: recorded (see fit.py), modelled, synthetic, and joined from others."""
