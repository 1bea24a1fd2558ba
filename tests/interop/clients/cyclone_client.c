// A client of ~/plan on plain Cyclone DDS. It speaks the line protocol that harness.py describes.
#include <dds/dds.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "planner.h"

typedef robot_planner_srv_dds__Plan_Request_ Request;
typedef robot_planner_srv_dds__Plan_Response_ Response;

static dds_entity_t checked(dds_entity_t result) {
  if (result < 0) {
    fprintf(stderr, "cyclone_client: %s\n", dds_strretcode(result));
    exit(1);
  }
  return result;
}

static bool await_server(dds_entity_t writer, dds_entity_t reader, dds_time_t deadline) {
  while (dds_get_matched_subscriptions(writer, NULL, 0) < 1 || dds_get_matched_publications(reader, NULL, 0) < 1) {
    if (dds_time() > deadline) return false;
    dds_sleepfor(DDS_MSECS(2));
  }
  return true;
}

static void print(const Response* response) {
  const wire_Route* route = &response->route;
  printf("%d %" PRIu64 " %.17g %" PRIu32, response->status, route->revision, route->score, route->poses._length);
  for (uint32_t i = 0; i < route->waypoints._length; i++) printf(" %s", route->waypoints._buffer[i]);
  printf("\n");
}

static bool await_reply(dds_entity_t reader, dds_entity_t waitset, wire_Call call, dds_time_t deadline) {
  bool found = false;
  while (!found && checked(dds_waitset_wait_until(waitset, NULL, 0, deadline)) > 0) {
    void* sample = NULL;
    dds_sample_info_t info;
    if (checked(dds_take(reader, &sample, &info, 1, 1)) == 0) continue;
    const Response* response = sample;
    found = info.valid_data && response->call.client == call.client && response->call.number == call.number;
    if (found) print(response);
    dds_return_loan(reader, &sample, 1);
  }
  return found;
}

int main(void) {
  const dds_entity_t participant = checked(dds_create_participant(atoi(getenv("ROS_DOMAIN_ID")), NULL, NULL));
  dds_qos_t* qos = dds_create_qos();
  dds_qset_reliability(qos, DDS_RELIABILITY_RELIABLE, DDS_SECS(1));
  dds_qset_history(qos, DDS_HISTORY_KEEP_LAST, 10);
  const dds_entity_t requests = checked(dds_create_topic(participant, &robot_planner_srv_dds__Plan_Request__desc,
                                                         "rq/robot_planner/planRequest", NULL, NULL));
  const dds_entity_t replies = checked(dds_create_topic(participant, &robot_planner_srv_dds__Plan_Response__desc,
                                                        "rr/robot_planner/planReply", NULL, NULL));
  const dds_entity_t writer = checked(dds_create_writer(participant, requests, qos, NULL));
  const dds_entity_t reader = checked(dds_create_reader(participant, replies, qos, NULL));
  const dds_entity_t waitset = checked(dds_create_waitset(participant));
  checked(dds_waitset_attach(waitset, checked(dds_create_readcondition(reader, DDS_ANY_STATE)), 0));
  dds_delete_qos(qos);

  char start[64], goal[64];
  double seconds;
  Request request = {.start_id = start, .goal_id = goal, .budget = -1, .capacity = -1};
  checked(dds_get_instance_handle(writer, &request.call.client));
  while (scanf("%lf plan %63s %63s %lf", &seconds, start, goal, &request.path_resolution) == 4) {
    const dds_time_t deadline = dds_time() + (dds_duration_t)(seconds * 1e9);
    request.call.number++;
    if (!await_server(writer, reader, deadline) || dds_write(writer, &request) < 0 ||
        !await_reply(reader, waitset, request.call, deadline)) {
      printf("timeout\n");
    }
    fflush(stdout);
  }
  dds_delete(participant);
  return 0;
}
