using System.Net;
using System.Net.Sockets;

namespace RobotPlanner.Ros.Dds;

/// <summary>How far discovery reaches. It mirrors <c>rp_range</c> in the bridge.</summary>
internal enum DiscoveryRange
{
    Subnet,
    Localhost,
    LoopbackInterface,
    Off,
    Isolated,
}

/// <summary>Where a participant looks for others, from ROS's environment variables.</summary>
internal sealed record DiscoverySettings(DiscoveryRange Range, IReadOnlyList<IPAddress> StaticPeers)
{
    /// <summary>Unicast on the loopback interface, whatever the environment says.</summary>
    public static DiscoverySettings Isolated { get; } = new(DiscoveryRange.Isolated, []);

    /// <summary>
    /// A profiles file that is named by the variable of Fast DDS 2 alone. Fast DDS 3 ignores that variable, but ROS's
    /// nodes on it still load the file.
    /// </summary>
    public string ProfilesFile { get; init; } = "";

    /// <summary>Reads the variables as the nodes of the sourced distribution do.</summary>
    public static DiscoverySettings From(Func<string, string?> environment, Action<string> warn)
    {
        string Variable(string name) => environment(name)?.Trim() ?? "";

        var profiles =
            Variable("FASTDDS_DEFAULT_PROFILES_FILE").Length == 0 ? Variable("FASTRTPS_DEFAULT_PROFILES_FILE") : "";
        if (Variable("ROS_LOCALHOST_ONLY") == "1")
        {
            // The distributions are named in alphabetical order, and Rolling comes after all of them so far.
            var distribution = Variable("ROS_DISTRO");
            if (string.CompareOrdinal(distribution, "kilted") < 0)
            {
                return new(DiscoveryRange.LoopbackInterface, []) { ProfilesFile = profiles };
            }

            warn($"ROS_LOCALHOST_ONLY is ignored, as it is by all nodes on {distribution}; "
                + "set ROS_AUTOMATIC_DISCOVERY_RANGE=LOCALHOST to stay on this host");
        }

        var range = ParseRange(Variable("ROS_AUTOMATIC_DISCOVERY_RANGE"), warn);
        var peers = range == DiscoveryRange.Off ? [] : Resolve(Variable("ROS_STATIC_PEERS"), warn);
        return new(range, peers) { ProfilesFile = profiles };
    }

    private static DiscoveryRange ParseRange(string text, Action<string> warn)
    {
        if (text is not ("" or "SUBNET" or "SYSTEM_DEFAULT" or "LOCALHOST" or "OFF"))
        {
            warn($"ROS_AUTOMATIC_DISCOVERY_RANGE is '{text}'; expected SUBNET, LOCALHOST, OFF or SYSTEM_DEFAULT. "
                + "Using LOCALHOST");
        }

        return text switch
        {
            "" or "SUBNET" or "SYSTEM_DEFAULT" => DiscoveryRange.Subnet,
            "OFF" => DiscoveryRange.Off,
            _ => DiscoveryRange.Localhost,
        };
    }

    private static List<IPAddress> Resolve(string hosts, Action<string> warn)
    {
        List<IPAddress> peers = [];
        foreach (var host in hosts.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        {
            var before = peers.Count;
            var reason = "it has no IPv4 address";
            try
            {
                peers.AddRange(Dns.GetHostAddresses(host, AddressFamily.InterNetwork));
            }
            catch (Exception error) when (error is SocketException or ArgumentException)
            {
                reason = error.Message;
            }

            if (peers.Count == before)
            {
                warn($"ROS_STATIC_PEERS: '{host}' is left out: {reason}");
            }
        }

        return peers;
    }
}
