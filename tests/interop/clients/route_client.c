// A client of the route server on plain Cyclone DDS. It reads the commands that test_route_server.py lists, prints a
// line for each, and ends with an error if an answer takes longer than a minute.
#include <dds/dds.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "route_server.h"

#define ACTION(name) nav2_msgs_action_dds__##name
#define SERVICE(name, type) open_service(name, &type##_Request__desc, &type##_Response__desc)

typedef struct {
  dds_entity_t writer, reader;
} Service;

static dds_entity_t participant;
static dds_time_t deadline;

static dds_entity_t checked(dds_entity_t result) {
  if (result < 0) {
    fprintf(stderr, "route_client: %s\n", dds_strretcode(result));
    exit(1);
  }
  return result;
}

static void pause_briefly(void) {
  checked(dds_time() < deadline ? 0 : DDS_RETCODE_TIMEOUT);
  dds_sleepfor(DDS_MSECS(5));
}

static dds_entity_t open_topic(const char* name, const dds_topic_descriptor_t* type, bool writes, bool latched) {
  dds_qos_t* qos = dds_create_qos();
  dds_qset_reliability(qos, DDS_RELIABILITY_RELIABLE, DDS_SECS(1));
  dds_qset_history(qos, DDS_HISTORY_KEEP_LAST, 100);
  dds_qset_durability(qos, latched ? DDS_DURABILITY_TRANSIENT_LOCAL : DDS_DURABILITY_VOLATILE);
  const dds_entity_t topic = checked(dds_create_topic(participant, type, name, NULL, NULL));
  const dds_entity_t end = (writes ? dds_create_writer : dds_create_reader)(participant, topic, qos, NULL);
  dds_delete_qos(qos);
  return checked(end);
}

static Service open_service(const char* name, const dds_topic_descriptor_t* request,
                            const dds_topic_descriptor_t* reply) {
  char requests[128], replies[128];
  snprintf(requests, sizeof requests, "rq/%sRequest", name);
  snprintf(replies, sizeof replies, "rr/%sReply", name);
  return (Service){open_topic(requests, request, true, false), open_topic(replies, reply, false, false)};
}

// The next sample of a reader. It is valid until the next call.
static const void* next(dds_entity_t reader) {
  static dds_entity_t lender;
  static void* sample;
  dds_sample_info_t info = {0};
  while (!info.valid_data) {
    if (lender) dds_return_loan(lender, &sample, 1);
    sample = NULL;
    lender = checked(dds_take(reader, &sample, &info, 1, 1)) > 0 ? reader : 0;
    if (!lender) pause_briefly();
  }
  return sample;
}

static const void* call(Service service, void* request) {
  static int64_t calls;
  while (dds_get_matched_subscriptions(service.writer, NULL, 0) < 1 ||
         dds_get_matched_publications(service.reader, NULL, 0) < 1) {
    pause_briefly();
  }
  *(wire_Call*)request = (wire_Call){.client = 1, .number = ++calls};
  checked(dds_write(service.writer, request));
  const wire_Call* reply;
  do reply = next(service.reader);
  while (reply->number != calls);
  return reply;
}

// Publishes where the robot was some seconds ago. Its odometry starts at (100, 0) of the map, facing -x.
static void place(dds_entity_t moving, dds_entity_t fixed, double x, double age) {
  const dds_time_t time = dds_time() - (dds_duration_t)(age * 1e9);
  wire_Link link = {.head.frame_id = "map", .child = "odom", .translation = {100}, .rotation = {0, 0, 1, 0}};
  const tf2_msgs_msg_dds__TFMessage_ message = {.links = {._length = 1, ._buffer = &link}};
  checked(dds_write(fixed, &message));
  const wire_Header head = {.stamp = {time / DDS_NSECS_IN_SEC, time % DDS_NSECS_IN_SEC}, .frame_id = "odom"};
  link = (wire_Link){.head = head, .child = "base_link", .translation = {100 - x}, .rotation = {0, 0, 1, 0}};
  checked(dds_write(moving, &message));
}

int main(void) {
  participant = checked(dds_create_participant(atoi(getenv("ROS_DOMAIN_ID")), NULL, NULL));
  const Service change = SERVICE("route_server/change_state", lifecycle_msgs_srv_dds__ChangeState);
  const Service state = SERVICE("route_server/get_state", lifecycle_msgs_srv_dds__GetState);
  const Service route = SERVICE("compute_route/_action/send_goal", nav2_msgs_action_dds__ComputeRoute_SendGoal);
  const Service routed = SERVICE("compute_route/_action/get_result", nav2_msgs_action_dds__ComputeRoute_GetResult);
  const Service track =
      SERVICE("compute_and_track_route/_action/send_goal", nav2_msgs_action_dds__ComputeAndTrackRoute_SendGoal);
  const Service tracked =
      SERVICE("compute_and_track_route/_action/get_result", nav2_msgs_action_dds__ComputeAndTrackRoute_GetResult);
  const Service cancel = SERVICE("compute_and_track_route/_action/cancel_goal", action_msgs_srv_dds__CancelGoal);
  const dds_entity_t feedbacks = open_topic("rt/compute_and_track_route/_action/feedback",
                                            &ACTION(ComputeAndTrackRoute_FeedbackMessage__desc), false, false);
  const dds_entity_t statuses =
      open_topic("rt/compute_and_track_route/_action/status", &action_msgs_msg_dds__GoalStatusArray__desc, false, true);
  const dds_entity_t bonds = open_topic("rt/bond", &bond_msg_dds__Status__desc, false, false);
  const dds_entity_t moving = open_topic("rt/tf", &tf2_msgs_msg_dds__TFMessage__desc, true, false);
  const dds_entity_t fixed = open_topic("rt/tf_static", &tf2_msgs_msg_dds__TFMessage__desc, true, true);

  char line[128], verb[16];
  uint8_t goals = 0;
  while (fgets(line, sizeof line, stdin)) {
    double a = 0, b = 0;
    sscanf(line, "%15s %lf %lf", verb, &a, &b);
    deadline = dds_time() + DDS_SECS(60);
    const wire_Pose pose = {.head.frame_id = "map", .position = {a}};
    const wire_Goal goal = {.start = pose, .target = pose, .use_poses = true};
    if (!strcmp(verb, "change")) {
      const lifecycle_msgs_srv_dds__ChangeState_Response_* reply =
          call(change, &(lifecycle_msgs_srv_dds__ChangeState_Request_){.id = a, .label = ""});
      printf("%d ", reply->success);
      const lifecycle_msgs_srv_dds__GetState_Response_* now =
          call(state, &(lifecycle_msgs_srv_dds__GetState_Request_){0});
      printf("%d %s", now->id, now->label);
    } else if (!strcmp(verb, "bond")) {
      const bond_msg_dds__Status_* beat = next(bonds);
      printf("%s %d", beat->id, beat->active);
    } else if (!strcmp(verb, "place")) {
      place(moving, fixed, a, b);
      printf("placed");
    } else if (!strcmp(verb, "route")) {
      const ACTION(ComputeRoute_SendGoal_Response_)* reply =
          call(route, &(ACTION(ComputeRoute_SendGoal_Request_)){.id = {++goals}, .goal = goal});
      printf("%d ", reply->accepted);
      const ACTION(ComputeRoute_GetResult_Response_)* end =
          call(routed, &(ACTION(ComputeRoute_GetResult_Request_)){.id = {goals}});
      printf("%d %d %d %g %s", end->status, end->code, end->path.poses._length, end->route.cost, end->cause);
    } else if (!strcmp(verb, "track")) {
      const ACTION(ComputeAndTrackRoute_SendGoal_Response_)* reply =
          call(track, &(ACTION(ComputeAndTrackRoute_SendGoal_Request_)){.id = {++goals}, .goal = goal});
      printf("%d", reply->accepted);
    } else if (!strcmp(verb, "feedback")) {
      const ACTION(ComputeAndTrackRoute_FeedbackMessage_)* news = next(feedbacks);
      printf("%d %d %d %d", news->id[0] == goals, news->last, news->edge, news->next);
    } else if (!strcmp(verb, "status")) {
      const action_msgs_msg_dds__GoalStatusArray_* all = next(statuses);
      for (uint32_t i = 0; i < all->goals._length; i++) printf("%d ", all->goals._buffer[i].code);
    } else if (!strcmp(verb, "cancel")) {
      const action_msgs_srv_dds__CancelGoal_Response_* reply =
          call(cancel, &(action_msgs_srv_dds__CancelGoal_Request_){.info.id = {goals}});
      printf("%d %d", reply->code, reply->canceling._length);
    } else if (!strcmp(verb, "result")) {
      const ACTION(ComputeAndTrackRoute_GetResult_Response_)* end =
          call(tracked, &(ACTION(ComputeAndTrackRoute_GetResult_Request_)){.id = {goals}});
      printf("%d %d", end->status, end->code);
    }
    printf("\n");
    fflush(stdout);
  }
  dds_delete(participant);
  return 0;
}
