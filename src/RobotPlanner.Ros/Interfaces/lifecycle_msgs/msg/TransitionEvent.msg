uint64 timestamp  # @before lyrical
builtin_interfaces/Time stamp  # @since lyrical
Transition transition
State start_state
State goal_state
