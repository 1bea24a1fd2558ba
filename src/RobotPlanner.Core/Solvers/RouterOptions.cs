namespace RobotPlanner.Core.Solvers;

/// <summary>How <see cref="Router.Create"/> builds its tables. No option changes a chain. Immutable.</summary>
public sealed record RouterOptions
{
    /// <summary>The default <see cref="TableMemoryLimit"/>: 1 GiB.</summary>
    public const long DefaultTableMemoryLimit = 1L << 30;

    /// <summary>The algorithm; <see cref="Solver.Auto"/> by default.</summary>
    public Solver Solver
    {
        get;
        init => field = Enum.IsDefined(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "Expected a solver.");
    }

    /// <summary>
    /// The most bytes for one router's tables, together with any matrix that the solver needs to build them.
    /// Past it the router searches on demand. 0 or more; 1 GiB by default.
    /// </summary>
    public long TableMemoryLimit
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value);
            field = value;
        }
    } = DefaultTableMemoryLimit;

    /// <summary>The most threads to build with; 0, the default, is one for each processor.</summary>
    public int Threads
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value);
            field = value;
        }
    }

    /// <summary>
    /// Told the fraction done, rising from 0 to 1, from any thread but one at a time. Null by default.
    /// </summary>
    public IProgress<double>? Progress { get; init; }
}
