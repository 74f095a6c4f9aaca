"""Every threshold and prior of every task. The native core is passed those that it needs."""
