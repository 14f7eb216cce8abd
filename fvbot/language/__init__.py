"""Text into requests: normalise it, parse its phrases, then give each phrase a role."""
