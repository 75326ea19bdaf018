"""Classes, characters and character tables. Nothing here uses a representing matrix of ours."""
