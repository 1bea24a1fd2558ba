using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace RobotPlanner.Ros.Interop;

/// <summary>The bridge's <c>rp_range</c>.</summary>
internal enum DiscoveryRange
{
    Subnet,
    Localhost,
    LoopbackInterface,
    Off,
    Isolated,
}

/// <summary>Where a participant looks for others, from the options and ROS's environment variables.</summary>
internal sealed record DiscoverySettings(int Domain, DiscoveryRange Range, IReadOnlyList<IPAddress> StaticPeers)
{
    /// <summary>Higher domains have ports beyond 65535.</summary>
    public const int HighestDomain = 232;

    /// <exception cref="RosException">The environment asks for something that cannot be done.</exception>
    public static DiscoverySettings From(
        RosContextOptions options, Func<string, string?> environment, Action<string> warn)
    {
        string Variable(string name) => environment(name)?.Trim() ?? "";

        CheckSecurity(Variable("ROS_SECURITY_ENABLE"), Variable("ROS_SECURITY_STRATEGY"), warn);
        var domain = options.DomainId ?? ParseDomain(Variable("ROS_DOMAIN_ID"));
        if (options.LoopbackOnly)
        {
            return new(domain, DiscoveryRange.Isolated, []);
        }

        CheckMiddleware(Variable("RMW_IMPLEMENTATION"), warn);
        if (Variable("ROS_LOCALHOST_ONLY") == "1")
        {
            return new(domain, DiscoveryRange.LoopbackInterface, []);
        }

        var range = ParseRange(Variable("ROS_AUTOMATIC_DISCOVERY_RANGE"), warn);
        return new(domain, range, range == DiscoveryRange.Off ? [] : Resolve(Variable("ROS_STATIC_PEERS"), warn));
    }

    private static void CheckSecurity(string enable, string strategy, Action<string> warn)
    {
        if (!enable.Equals("true", StringComparison.OrdinalIgnoreCase))
        {
            return;
        }

        if (strategy.Equals("Enforce", StringComparison.OrdinalIgnoreCase))
        {
            throw new RosException(
                "ROS_SECURITY_ENABLE=true with ROS_SECURITY_STRATEGY=Enforce asks for DDS security, "
                + "which this node does not support; it will not start unsecured");
        }

        warn("ROS_SECURITY_ENABLE=true, but this node does not support DDS security: it runs UNSECURED, "
            + "and secured nodes cannot reach it");
    }

    private static void CheckMiddleware(string rmw, Action<string> warn)
    {
        bool Is(params string[] names) => names.Any(name => rmw.Contains(name, StringComparison.Ordinal));

        if (rmw.Length == 0 || Is("fastrtps", "fastdds", "cyclonedds"))
        {
            return;
        }

        const string Advice = "use rmw_fastrtps_cpp or rmw_cyclonedds_cpp";
        if (!Is("dds", "connext"))
        {
            throw new RosException(
                $"RMW_IMPLEMENTATION={rmw} is not a DDS middleware, and this node speaks only DDS, so nodes that "
                + $"use it could not reach this one; {Advice}");
        }

        warn($"RMW_IMPLEMENTATION={rmw} is untested, and its service calls may go unanswered; {Advice}");
    }

    private static int ParseDomain(string text) =>
        text.Length == 0 ? 0
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var id) && id <= HighestDomain ? id
        : throw new RosException($"ROS_DOMAIN_ID is '{text}'; expected a whole number from 0 to {HighestDomain}");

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
