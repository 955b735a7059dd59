"""Users' files, as they are really saved, into typed raw tables."""
