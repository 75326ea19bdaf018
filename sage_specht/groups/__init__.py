"""G(r,1,n): one internal form of its elements, and the ways to and from Sage's groups."""
