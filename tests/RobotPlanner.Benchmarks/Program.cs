using RobotPlanner.Benchmarks;

(string Name, Action Run)[] suites =
[
    ("tables", TablesSuite.Run),
    ("dense", DenseSuite.Run),
    ("awkward", AwkwardSuite.Run),
    ("query", QuerySuite.Run),
    ("large", LargeSuite.Run),
    ("hierarchy", HierarchySuite.Run),
    ("million", HierarchySuite.RunMillion),
    ("crossover", CrossoverSuite.Run),
    ("growth", GrowthSuite.Run),
    ("planning", PlanningSuite.Run),
    ("closure", ClosureSuite.Run),
    ("tradeoff", TradeoffSuite.Run),
];

if (args is [FreshProcess.Flag, .. var job])
{
    FreshProcess.Serve(job);
    return 0;
}

if (args.Except(suites.Select(suite => suite.Name)).Any())
{
    Console.Error.WriteLine(
        $"Usage: scripts/benchmark [SUITE...]\nSuites: {string.Join(' ', suites.Select(suite => suite.Name))}");
    return args is ["--help" or "-h"] ? 0 : 2;
}

Console.WriteLine(Machine.Describe());
foreach (var (name, run) in suites.Where(suite => args.Length == 0 || args.Contains(suite.Name)))
{
    Console.WriteLine($"\n## {name}");
    run();
}

return 0;
