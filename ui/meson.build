plot_dep = declare_dependency()
