using System.Globalization;

namespace RobotPlanner.Ros;

/// <summary>Which back end a context uses and in which domain, from its options and the environment.</summary>
/// <param name="UsesRcl">Whether it is rcl, and not the direct bridge to Fast DDS.</param>
/// <param name="Reason">Why, for the log.</param>
/// <param name="Domain">The ROS domain.</param>
internal sealed record BackendChoice(bool UsesRcl, string Reason, int Domain)
{
    private const string Variable = "ROBOT_PLANNER_BACKEND";

    private const string Remedy =
        "Build the robot_planner package with colcon, and source its workspace before starting the node";

    /// <summary>How firmly a setting demands rcl.</summary>
    private enum Demand
    {
        /// <summary>Without rcl the direct bridge serves, with a warning.</summary>
        Preferred,

        /// <summary>The direct bridge serves only if it is asked for by name.</summary>
        Needed,

        /// <summary>The direct bridge never serves.</summary>
        Essential,
    }

    /// <summary>Whether the environment asks for SROS 2.</summary>
    public bool WantsSecurity { get; init; }

    /// <param name="options">The context's options.</param>
    /// <param name="environment">Returns an environment variable.</param>
    /// <param name="loadRcl">Loads the rcl back end, and returns why it cannot, or null.</param>
    /// <param name="warn">Told of each setting that will not be followed.</param>
    /// <exception cref="RosException">The environment asks for something that cannot be done.</exception>
    public static BackendChoice From(
        RosContextOptions options, Func<string, string?> environment, Func<string?> loadRcl, Action<string> warn)
    {
        string Read(string name) => environment(name)?.Trim() ?? "";

        var domain = options.DomainId ?? ParseDomain(Read("ROS_DOMAIN_ID"));
        var asked = options.LoopbackOnly ? "dds" : Read(Variable).ToLowerInvariant();
        if (asked is not ("" or "auto" or "dds" or "rcl"))
        {
            throw new RosException($"{Variable} is '{Read(Variable)}'; expected auto, dds or rcl");
        }

        var security = SecuritySettings(environment).ToList();
        List<Setting> settings = options.LoopbackOnly ? security : [.. security, .. MiddlewareSettings(Read)];
        var reason = asked is "dds" or "rcl" ? $"{Variable} is {asked}"
            : settings.Count > 0 ? settings[0].Request
            : "the environment asks for nothing that it lacks";
        if (asked == "rcl" || (asked != "dds" && settings.Count > 0))
        {
            if (loadRcl() is not { } problem)
            {
                return new(UsesRcl: true, reason, domain) { WantsSecurity = security.Count > 0 };
            }

            if (asked == "rcl" || settings.Any(setting => setting.Demand != Demand.Preferred))
            {
                var otherwise = security is [{ Demand: Demand.Essential } enforced] ? $"; {enforced.Consequence}"
                    : asked == "rcl" || settings.Any(setting => setting.Demand == Demand.Essential) ? ""
                    : $"; or set {Variable}=dds to go without";
                throw new RosException($"{reason}, which needs the rcl back end, but {problem}. {Remedy}{otherwise}");
            }

            reason = $"rcl is not at hand: {problem}";
        }

        foreach (var setting in settings)
        {
            var message = $"{setting.Request}, which the direct bridge lacks: {setting.Consequence}";
            warn(setting.Demand == Demand.Essential ? throw new RosException(message) : message);
        }

        return new(UsesRcl: false, reason, domain);
    }

    private static IEnumerable<Setting> SecuritySettings(Func<string, string?> environment)
    {
        var enable = environment("ROS_SECURITY_ENABLE") ?? "";
        var strategy = environment("ROS_SECURITY_STRATEGY") ?? "";
        if (!enable.Trim().Equals("true", StringComparison.OrdinalIgnoreCase))
        {
            yield break;
        }

        var enforced = strategy.Trim().Equals("Enforce", StringComparison.OrdinalIgnoreCase);
        if (enforced && (enable != "true" || strategy != "Enforce"))
        {
            throw new RosException(
                $"ROS takes ROS_SECURITY_ENABLE='{enable}' with ROS_SECURITY_STRATEGY='{strategy}' to mean that "
                + "security is not enforced; write exactly true and Enforce. The node will not start unsecured");
        }

        const string Request = "ROS_SECURITY_ENABLE=true asks for security";
        yield return enforced
            ? new(Request, Demand.Essential, "the node will not start unsecured")
            : new(Request, Demand.Needed, "the node runs UNSECURED, and secured nodes cannot reach it");
    }

    private static IEnumerable<Setting> MiddlewareSettings(Func<string, string> read)
    {
        var rmw = read("RMW_IMPLEMENTATION");
        bool Is(params string[] names) => names.Any(name => rmw.Contains(name, StringComparison.Ordinal));

        if (rmw.Length == 0 || Is("fastrtps", "fastdds"))
        {
            if (read("FASTDDS_BUILTIN_TRANSPORTS") is not ("" or "DEFAULT" or "UDPv4") and var transports)
            {
                var request = $"FASTDDS_BUILTIN_TRANSPORTS={transports} asks for other transports";
                yield return new(request, Demand.Needed, "the node uses UDPv4");
            }
        }
        else if (!Is("cyclonedds"))
        {
            var request = $"RMW_IMPLEMENTATION={rmw} asks for another middleware";
            yield return Is("dds", "connext")
                ? new(request, Demand.Needed, "that DDS is untested, and its service calls may go unanswered")
                : new(request, Demand.Essential, "nodes that use it could not reach this one");
        }
        else if (read("CYCLONEDDS_URI").Length > 0)
        {
            const string Request = "CYCLONEDDS_URI asks for Cyclone's transport settings";
            yield return new(Request, Demand.Preferred, "the node ignores the interfaces and peers named there");
        }
    }

    private static int ParseDomain(string text)
    {
        const int Highest = RosContextOptions.HighestDomain;
        return text.Length == 0 ? 0
            : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var id) && id <= Highest ? id
            : throw new RosException($"ROS_DOMAIN_ID is '{text}'; expected a whole number from 0 to {Highest}");
    }

    /// <summary>A setting that the direct bridge cannot follow, and what comes of using it all the same.</summary>
    private sealed record Setting(string Request, Demand Demand, string Consequence);
}
