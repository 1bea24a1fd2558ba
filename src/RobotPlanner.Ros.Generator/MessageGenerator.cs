using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace RobotPlanner.Ros.Generator;

/// <summary>
/// Turns each additional file <c>Foo.msg</c> into the class <c>FooMsg</c>, each <c>Foo.srv</c> into
/// <c>FooRequestMsg</c> and <c>FooResponseMsg</c>, and each <c>Foo.action</c> into <c>FooGoalMsg</c>,
/// <c>FooResultMsg</c> and <c>FooFeedbackMsg</c>. See also <see cref="Annotations"/>.
/// </summary>
[Generator(LanguageNames.CSharp)]
internal sealed class MessageGenerator : IIncrementalGenerator
{
    private static readonly DiagnosticDescriptor Fault = new(
        "ROS001", "An interface file cannot be read", "{0}", "Interfaces", DiagnosticSeverity.Error, true);

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var files = context.AdditionalTextsProvider
            .Where(file => Path.GetExtension(file.Path) is ".msg" or ".srv" or ".action")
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
        string[] suffixes = kind switch
        {
            "srv" => ["_Request", "_Response"],
            "action" => ["_Goal", "_Result", "_Feedback"],
            _ => [""],
        };
        try
        {
            var parts = DefinitionParser.Parse(text);
            if (parts.Count != suffixes.Length)
            {
                throw new DefinitionException(0, "a .msg file has no '---' line, a .srv one, and an .action two");
            }

            var rosName = Annotations.Name(text, $"{package}/{kind}/{name}");
            var varies = kind == "action" || rosName.Condition is not null
                || parts.Any(part => part.Any(member => member.Condition is not null));
            for (var index = 0; index < parts.Count; index++)
            {
                var className = name + suffixes[index].TrimStart('_') + "Msg";
                var source = ClassEmitter.Emit(className, rosName.Part(suffixes[index]), access, parts[index], varies);
                output.AddSource($"{package}.{className}.g.cs", source);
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
