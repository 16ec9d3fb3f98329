"""The Processing algorithms: each declares its parameters, calls `core` and writes outputs."""
