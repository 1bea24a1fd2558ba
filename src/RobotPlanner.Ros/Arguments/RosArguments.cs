namespace RobotPlanner.Ros;

/// <summary>What follows <c>--ros-args</c> on a command line, with its parameter files read. Immutable.</summary>
public sealed class RosArguments
{
    private readonly List<string> remaining = [];
    private readonly List<RemapRule> remaps = [];
    private readonly List<ParameterOverride> overrides = [];
    private readonly Dictionary<string, LogLevel> levels = new() { [""] = LogLevel.Info };

    private RosArguments()
    {
    }

    /// <summary>No arguments.</summary>
    public static RosArguments None { get; } = new();

    /// <summary>The arguments that are the program's own: those outside every <c>--ros-args ... [--]</c>.</summary>
    public IReadOnlyList<string> Remaining => remaining;

    internal IReadOnlyList<RemapRule> Remaps => remaps;

    internal string Enclave { get; private set; } = "/";

    internal bool RosoutLogs { get; private set; } = true;

    internal bool ConsoleLogs { get; private set; } = true;

    /// <summary>Reads a command line, in which <c>--ros-args</c> may stand any number of times.</summary>
    /// <exception cref="RosException">An argument or a parameter file is not valid.</exception>
    public static RosArguments Parse(IEnumerable<string> arguments)
    {
        var result = new RosArguments();
        var queue = new Queue<string>(arguments);
        var inside = false;
        while (queue.TryDequeue(out var argument))
        {
            if (argument == "--ros-args" || (inside && argument == "--"))
            {
                inside = argument != "--";
            }
            else if (inside)
            {
                result.Apply(argument, () => queue.TryDequeue(out var value)
                    ? value
                    : throw new RosException($"{argument} needs a value"));
            }
            else
            {
                result.remaining.Add(argument);
            }
        }

        return result;
    }

    /// <summary>The level of a logger, or else of its nearest ancestor that has one.</summary>
    internal LogLevel LevelOf(string logger) => levels.TryGetValue(logger, out var level)
        ? level
        : LevelOf(logger[..Math.Max(logger.LastIndexOf('.'), 0)]);

    /// <summary>The values given for a node's parameters. The last one given wins.</summary>
    internal Dictionary<string, ParameterOverride> ParametersOf(string fullName)
    {
        Dictionary<string, ParameterOverride> result = [];
        foreach (var value in overrides.Where(value => value.AppliesTo(fullName)))
        {
            result[value.Name] = value;
        }

        return result;
    }

    private void Apply(string flag, Func<string> value)
    {
        switch (flag)
        {
            case "-r" or "--remap":
                remaps.Add(RemapRule.Parse(value()));
                break;
            case "-p" or "--param":
                overrides.Add(ParameterFile.ParseArgument(value()));
                break;
            case "--params-file":
                overrides.AddRange(ParameterFile.Read(value()));
                break;
            case "--log-level":
                SetLevel(value());
                break;
            case "-e" or "--enclave":
                Enclave = NodeNames.CheckNamespace(value());
                break;
            case "--enable-rosout-logs" or "--disable-rosout-logs":
                RosoutLogs = flag == "--enable-rosout-logs";
                break;
            case "--enable-stdout-logs" or "--disable-stdout-logs":
                ConsoleLogs = flag == "--enable-stdout-logs";
                break;

            // These configure rcl's log files, which this client does not write.
            case "--log-config-file" or "--log-file-name":
                value();
                break;
            case "--enable-external-lib-logs" or "--disable-external-lib-logs":
                break;
            default:
                throw new RosException(flag.Contains(":=", StringComparison.Ordinal)
                    ? $"'{flag}' needs -p before it to set a parameter, or -r to remap a name"
                    : $"unknown ROS argument '{flag}'; expected -p, --params-file, -r, --log-level or --enclave");
        }
    }

    private void SetLevel(string text)
    {
        var parts = text.Split(":=", 2);
        levels[parts.Length == 2 ? parts[0] : ""] = parts[^1].ToUpperInvariant() switch
        {
            "DEBUG" => LogLevel.Debug,
            "INFO" or "UNSET" => LogLevel.Info,
            "WARN" or "WARNING" => LogLevel.Warn,
            "ERROR" => LogLevel.Error,
            "FATAL" => LogLevel.Fatal,
            _ => throw new RosException($"--log-level {text}: expected debug, info, warn, error or fatal"),
        };
    }
}
