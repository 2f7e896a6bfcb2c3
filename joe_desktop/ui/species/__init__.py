"""The species page: a life cycle to read and edit."""
