// The endpoints of ~/plan on plain Cyclone DDS, for the client and the server.
#pragma once

#include <dds/dds.h>
#include <stdio.h>
#include <stdlib.h>

#include "planner.h"

typedef robot_planner_srv_dds__Plan_Request_ Request;
typedef robot_planner_srv_dds__Plan_Response_ Response;

static dds_entity_t checked(dds_entity_t result) {
  if (result < 0) {
    fprintf(stderr, "Cyclone DDS: %s\n", dds_strretcode(result));
    exit(1);
  }
  return result;
}

static dds_entity_t join_domain(void) {
  return checked(dds_create_participant(atoi(getenv("ROS_DOMAIN_ID")), NULL, NULL));
}

static dds_qos_t* create_service_qos(void) {
  dds_qos_t* qos = dds_create_qos();
  dds_qset_reliability(qos, DDS_RELIABILITY_RELIABLE, DDS_SECS(1));
  const char* depth = getenv("SERVICE_DEPTH");
  dds_qset_history(qos, DDS_HISTORY_KEEP_LAST, depth ? atoi(depth) : 10);
  return qos;
}

static dds_entity_t create_request_topic(dds_entity_t participant) {
  return checked(dds_create_topic(participant, &robot_planner_srv_dds__Plan_Request__desc,
                                  "rq/robot_planner/planRequest", NULL, NULL));
}

static dds_entity_t create_reply_topic(dds_entity_t participant) {
  return checked(dds_create_topic(participant, &robot_planner_srv_dds__Plan_Response__desc,
                                  "rr/robot_planner/planReply", NULL, NULL));
}

static dds_entity_t create_waitset(dds_entity_t participant, dds_entity_t reader) {
  const dds_entity_t waitset = checked(dds_create_waitset(participant));
  checked(dds_waitset_attach(waitset, checked(dds_create_readcondition(reader, DDS_ANY_STATE)), 0));
  return waitset;
}
