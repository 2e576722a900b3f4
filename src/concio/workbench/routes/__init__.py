"""What the page can ask. These routes serve this release's own page alone, and are no public interface."""
