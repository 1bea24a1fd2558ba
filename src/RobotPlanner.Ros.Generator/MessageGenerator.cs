using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace RobotPlanner.Ros.Generator;

/// <summary>
/// Turns each additional file <c>Foo.msg</c> into the class <c>FooMsg</c>, and each <c>Foo.srv</c> into
/// <c>FooRequestMsg</c> and <c>FooResponseMsg</c>.
/// </summary>
[Generator(LanguageNames.CSharp)]
internal sealed class MessageGenerator : IIncrementalGenerator
{
    private static readonly DiagnosticDescriptor Fault = new(
        "ROS001", "A .msg or .srv file cannot be read", "{0}", "Interfaces", DiagnosticSeverity.Error, true);

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var files = context.AdditionalTextsProvider
            .Where(file => Path.GetExtension(file.Path) is ".msg" or ".srv")
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select((pair, cancellation) => (
                pair.Left.Path,
                Text: pair.Left.GetText(cancellation)?.ToString() ?? "",
                Package: Metadata(pair.Right.GetOptions(pair.Left), "RosPackage")
                    ?? Path.GetFileName(Path.GetDirectoryName(Path.GetDirectoryName(pair.Left.Path))),
                Access: Metadata(pair.Right.GetOptions(pair.Left), "RosAccess") ?? "internal"));
        context.RegisterSourceOutput(
            files, (output, file) => Generate(output, file.Path, file.Text, file.Package, file.Access));
    }

    private static string? Metadata(AnalyzerConfigOptions options, string name) =>
        options.TryGetValue("build_metadata.AdditionalFiles." + name, out var value) && value.Length > 0 ? value : null;

    private static void Generate(
        SourceProductionContext output, string path, string text, string package, string access)
    {
        var name = Path.GetFileNameWithoutExtension(path);
        var kind = Path.GetExtension(path).Substring(1);
        string[] suffixes = kind == "srv" ? ["_Request", "_Response"] : [""];
        try
        {
            var parts = DefinitionParser.Parse(text);
            if (parts.Count != suffixes.Length)
            {
                throw new DefinitionException(0, "a .srv file has exactly one '---' line, and a .msg file has none");
            }

            for (var index = 0; index < parts.Count; index++)
            {
                var className = name + suffixes[index].TrimStart('_') + "Msg";
                var rosType = $"{package}/{kind}/{name}{suffixes[index]}";
                output.AddSource(
                    $"{package}.{className}.g.cs", ClassEmitter.Emit(className, rosType, access, parts[index]));
            }
        }
        catch (DefinitionException error)
        {
            var start = new LinePosition(error.Line, 0);
            output.ReportDiagnostic(
                Diagnostic.Create(Fault, Location.Create(path, default, new(start, start)), error.Message));
        }
    }
}
