"""Private: settings, and users' files into raw tables."""
