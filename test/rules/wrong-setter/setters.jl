using Ipopt
Ipopt.AddIpoptIntOption(problem, "max_iter", 50)
Ipopt.AddIpoptIntOption(problem, "max_cpu_time", 50)
# ^ error wrong-setter
