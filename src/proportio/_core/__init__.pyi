"""The native core. Private: its names may change in any release."""
