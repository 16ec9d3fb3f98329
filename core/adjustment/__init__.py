"""The least-squares adjustment: its options, the Gauss–Helmert solver and the other solvers."""
