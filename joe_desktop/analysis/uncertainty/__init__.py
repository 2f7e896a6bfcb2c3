"""Monte Carlo: how sure a result is, and what it hangs on."""
