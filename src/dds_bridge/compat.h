// The headers and names that differ between Fast DDS 2.x and 3.x.
#pragma once

#if __has_include(<fastdds/config.hpp>) && !defined(RP_FAST_DDS_2)
#define RP_FAST_DDS_3 1
#include <fastdds/LibrarySettings.hpp>
#include <fastdds/rtps/common/WriteParams.hpp>
#include <fastdds/rtps/transport/ChainingTransport.hpp>
#include <fastdds/rtps/transport/UDPv4TransportDescriptor.hpp>
#include <fastdds/rtps/transport/shared_mem/SharedMemTransportDescriptor.hpp>
#include <fastdds/utils/IPLocator.hpp>
#else
#define RP_FAST_DDS_3 0
#include <fastdds/rtps/transport/ChainingTransport.h>
#include <fastdds/rtps/transport/UDPv4TransportDescriptor.h>
#include <fastdds/rtps/transport/shared_mem/SharedMemTransportDescriptor.h>
#include <fastrtps/utils/IPLocator.h>
#include <fastrtps/xmlparser/XMLProfileManager.h>
#endif

#include <cstring>
#include <fastdds/dds/domain/DomainParticipant.hpp>
#include <fastdds/dds/topic/TopicDataType.hpp>

namespace fast = eprosima::fastdds::dds;
namespace transport = eprosima::fastdds::rtps;

#if RP_FAST_DDS_3
namespace rtps = eprosima::fastdds::rtps;
using Duration = fast::Duration_t;
constexpr auto kOk = fast::RETCODE_OK;
#else
namespace rtps = eprosima::fastrtps::rtps;
using Duration = eprosima::fastrtps::Duration_t;
constexpr auto kOk = eprosima::fastrtps::types::ReturnCode_t::RETCODE_OK;
#endif

inline Duration milliseconds(int32_t count) { return {count / 1000, static_cast<uint32_t>(count % 1000) * 1000000U}; }

// A write returns a bool in 2.x, and in 3.x a return code that is zero for success.
inline bool written(bool result) { return result; }
inline bool written(int32_t result) { return result == 0; }

// Entity ids have no order of their own in 2.5.
struct EntityOrder {
  bool operator()(const rtps::EntityId_t& left, const rtps::EntityId_t& right) const {
    return std::memcmp(left.value, right.value, sizeof left.value) < 0;
  }
};
