"""The projection of watersheds and basins. Start with ``projection.py``, which is the model.

It is the stochastic stage-structured model of the species reports: the ceiling and catastrophes
of Caskenette and Koops (2018), and the crowding of the cutthroat report's equations 14 and 15.
The other modules describe its inputs, read its results, or make it quick.
"""
