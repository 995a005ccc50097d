/** The options that Ipopt lists for `-=`. It takes no others on its command line, where we take them all. */
export const ipoptKeywords: readonly string[] = `
  acceptable_compl_inf_tol acceptable_constr_viol_tol acceptable_dual_inf_tol acceptable_tol alpha_for_y bound_frac
  bound_mult_init_val bound_push bound_relax_factor compl_inf_tol constr_mult_init_max constr_viol_tol
  diverging_iterates_tol dual_inf_tol expect_infeasible_problem file_print_level halt_on_ampl_error
  hessian_approximation honor_original_bounds linear_scaling_on_demand linear_solver linear_system_scaling ma27_pivtol
  ma27_pivtolmax ma57_pivot_order ma57_pivtol ma57_pivtolmax max_cpu_time max_iter max_refinement_steps max_soc maxit
  min_refinement_steps mu_init mu_max mu_oracle mu_strategy nlp_scaling_max_gradient nlp_scaling_method
  obj_scaling_factor option_file_name outlev output_file pardiso_matching_strategy print_level
  print_options_documentation print_user_options required_infeasibility_reduction slack_bound_frac slack_bound_push tol
  wantsol warm_start_bound_push warm_start_init_point warm_start_mult_bound_push watchdog_shortened_iter_trigger
`
  .trim()
  .split(/\s+/);
