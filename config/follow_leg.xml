<!--
  The behaviour tree by which Nav2's navigator drives one leg of the go_to action. The path comes from the planner, and
  the goal's pose is not used. When the controller fails, the tree waits and tries the rest of the leg again; after the
  last try the planner looks for another lane. Add recoveries or more tries in a copy, and name it in behavior_tree.
-->
<root BTCPP_format="4" main_tree_to_execute="FollowLeg">
  <BehaviorTree ID="FollowLeg">
    <RecoveryNode number_of_retries="2">
      <Sequence>
        <ComputePathToPose server_name="compute_leg_path" server_timeout="1000" goal="{goal}" path="{path}"/>
        <FollowPath server_timeout="1000" controller_id="FollowPath" path="{path}"/>
      </Sequence>
      <Delay delay_msec="2000">
        <ClearEntireCostmap server_timeout="1000" service_name="local_costmap/clear_entirely_local_costmap"/>
      </Delay>
    </RecoveryNode>
  </BehaviorTree>
</root>
