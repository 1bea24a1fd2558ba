#include "participant.h"

#include <cstdlib>
#include <sstream>

#include <fastdds/dds/domain/DomainParticipantFactory.hpp>
#include <fastdds/dds/log/Log.hpp>
#include <fastdds/dds/log/StdoutErrConsumer.hpp>
#include <fastdds/dds/publisher/Publisher.hpp>
#include <fastdds/dds/subscriber/Subscriber.hpp>

#include "unicast_transport.h"

namespace {

constexpr char kLoopback[] = "127.0.0.1";
constexpr char kDiscoveryGroup[] = "239.255.0.1";
constexpr uint32_t kParticipantsPerHost = 64;     // How many of a peer host's ports each announcement goes to.
constexpr uint32_t kSocketBufferBytes = 4 << 20;  // The kernel lowers it to its own limit.

// Hides the variables by which Fast DDS would turn to a discovery server, for as long as it lives.
class HiddenDiscoveryServer {
 public:
  explicit HiddenDiscoveryServer(bool hide) {
    for (const char* name : {"ROS_DISCOVERY_SERVER", "ROS2_EASY_MODE", "FASTDDS_ENVIRONMENT_FILE"}) {
      if (const char* value = hide ? std::getenv(name) : nullptr) {
        saved_[name] = value;
        unsetenv(name);
      }
    }
  }
  ~HiddenDiscoveryServer() {
    for (const auto& [name, value] : saved_) setenv(name.c_str(), value.c_str(), 1);
  }

 private:
  std::map<std::string, std::string> saved_;
};

void configure_library(const char* profiles_file) {
  // Standard output carries results.
  auto log = std::make_unique<fast::StdoutErrConsumer>();
  log->stderr_threshold(fast::Log::Kind::Info);
  fast::Log::ClearConsumers();
  fast::Log::RegisterConsumer(std::move(log));

  // Delivery within the process would run a reader's callback under the writer's lock, and callbacks write.
  auto* factory = fast::DomainParticipantFactory::get_instance();
  factory->load_profiles();
  if (RP_FAST_DDS_3 && *profiles_file != 0) factory->load_XML_profiles_file(profiles_file);
#if RP_FAST_DDS_3
  eprosima::fastdds::LibrarySettings settings;
  settings.intraprocess_delivery = eprosima::fastdds::INTRAPROCESS_OFF;
  factory->set_library_settings(settings);
#else
  eprosima::fastrtps::LibrarySettingsAttributes settings;
  settings.intraprocess_delivery = eprosima::fastrtps::INTRAPROCESS_OFF;
  eprosima::fastrtps::xmlparser::XMLProfileManager::library_settings(settings);
#endif
}

// Port 0 stands for the domain's well-known ports.
rtps::Locator_t locator(const std::string& address) {
  rtps::Locator_t result;
  result.kind = LOCATOR_KIND_UDPv4;
  rtps::IPLocator::setIPv4(result, address);
  return result;
}

// Never shared memory: its layout differs between versions of Fast DDS, and a mismatch aborts the process.
void configure_transports(fast::DomainParticipantQos& qos, bool loopback, const rp_participant& owner) {
  auto& transports = qos.transport().user_transports;
  const auto from_profile = std::move(transports);
  transports.clear();
  for (const auto& descriptor : from_profile) {
    if (loopback || std::dynamic_pointer_cast<transport::SharedMemTransportDescriptor>(descriptor)) continue;
    const bool udp = std::dynamic_pointer_cast<transport::UDPv4TransportDescriptor>(descriptor) != nullptr;
    transports.push_back(udp ? std::make_shared<UnicastDescriptor>(descriptor, owner.router, owner.peers) : descriptor);
  }
  if (transports.empty() || qos.transport().use_builtin_transports) {
    auto udp = std::make_shared<transport::UDPv4TransportDescriptor>();
    udp->maxInitialPeersRange = kParticipantsPerHost;
    udp->receiveBufferSize = kSocketBufferBytes;
    if (loopback) udp->interfaceWhiteList.emplace_back(kLoopback);
    transports.push_back(std::make_shared<UnicastDescriptor>(udp, owner.router, owner.peers));
  }
  qos.transport().use_builtin_transports = false;
}

void configure_discovery(fast::DomainParticipantQos& qos, const rp_participant_options& options) {
  auto& builtin = qos.wire_protocol().builtin;
  builtin.discovery_config.leaseDuration_announcementperiod = milliseconds(500);
  builtin.readerHistoryMemoryPolicy = rtps::PREALLOCATED_WITH_REALLOC_MEMORY_MODE;
  builtin.writerHistoryMemoryPolicy = rtps::PREALLOCATED_WITH_REALLOC_MEMORY_MODE;

  const rp_range range = options.range;
  if (range != RP_RANGE_SUBNET && range != RP_RANGE_INTERFACE) {
    // Naming a unicast locator keeps Fast DDS from adding its multicast one.
    builtin.metatrafficMulticastLocatorList.clear();
    // Its port is the domain's first, or the next free one. Left to itself, Fast DDS 2 counts every participant that
    // the process has ever had, and ends up beyond the ports that peers announce themselves to.
    auto own = locator(range == RP_RANGE_LOCALHOST ? "0.0.0.0" : kLoopback);
    own.port = qos.wire_protocol().port.getUnicastPort(static_cast<uint32_t>(options.domain), 0);
    builtin.metatrafficUnicastLocatorList.push_back(own);
  }
  if (range == RP_RANGE_OFF) {
    qos.allocation().participants = decltype(qos.allocation().participants)::fixed_size_configuration(1);
    return;
  }

  auto& peers = builtin.initialPeersList;
  const bool default_peers = peers.empty();
  if (range != RP_RANGE_SUBNET) peers.push_back(locator(kLoopback));
  std::istringstream addresses(options.static_peers);
  for (std::string address; addresses >> address;) peers.push_back(locator(address));
  if (default_peers && !peers.empty() && (range == RP_RANGE_SUBNET || range == RP_RANGE_INTERFACE)) {
    // Naming any peer replaces the multicast group. Without its port it would be announced to once per host port.
    auto group = locator(kDiscoveryGroup);
    group.port = qos.wire_protocol().port.getMulticastPort(static_cast<uint32_t>(options.domain));
    peers.push_back(group);
  }
}

}  // namespace

rp_participant::~rp_participant() {
  if (participant == nullptr) return;
  participant->delete_contained_entities();
  fast::DomainParticipantFactory::get_instance()->delete_participant(participant);
}

int32_t rp_abi_version() { return 3; }

const char* rp_last_error() { return last_error.c_str(); }

rp_participant* rp_participant_create(const rp_participant_options* options, rp_guid* guid) {
  return guarded<rp_participant*>(nullptr, [&] {
    static std::mutex creating;
    const std::lock_guard<std::mutex> lock(creating);
    const bool isolated = options->range == RP_RANGE_ISOLATED || options->range == RP_RANGE_OFF;
    const HiddenDiscoveryServer hidden(isolated);
    static std::once_flag configured;
    std::call_once(configured, configure_library, options->profiles_file);

    auto* factory = fast::DomainParticipantFactory::get_instance();
    auto qos = isolated ? fast::DomainParticipantQos() : factory->get_default_participant_qos();
    qos.user_data().data_vec({options->user_data, options->user_data + std::strlen(options->user_data) + 1});
    auto result = std::make_unique<rp_participant>();
    configure_transports(qos, isolated || options->range == RP_RANGE_INTERFACE, *result);
    configure_discovery(qos, *options);

    auto* participant = required(factory->create_participant(options->domain, qos), "participant");
    result->participant = participant;
    result->peers->identify(participant->guid().guidPrefix);
    result->publisher = required(participant->create_publisher(fast::PublisherQos()), "publisher");
    result->subscriber = required(participant->create_subscriber(fast::SubscriberQos()), "subscriber");
    *guid = to_bridge(participant->guid());
    return result.release();
  });
}

void rp_participant_destroy(rp_participant* participant) { delete participant; }
