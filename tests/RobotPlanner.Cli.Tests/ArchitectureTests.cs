using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace RobotPlanner.Cli.Tests;

/// <summary>Holds the sources to the layout in docs/developer/architecture.md.</summary>
public class ArchitectureTests
{
    private const string Usings =
        "global using System; global using System.Collections.Generic; global using System.IO;"
        + "global using System.Linq; global using System.Threading.Tasks; global using RobotPlanner.Cli.Common;";

    /// <summary>Each room of the page's table, and the words of the column that says what it may use.</summary>
    public static TheoryData<string, string> Rooms
    {
        get
        {
            var rooms = new TheoryData<string, string>();
            foreach (var cells in File.ReadLines(TestFiles.InRepository("docs/developer/architecture.md"))
                .Where(line => line.StartsWith("| `RobotPlanner.", StringComparison.Ordinal))
                .Select(line => line.Split('|', StringSplitOptions.TrimEntries)))
            {
                rooms.Add(cells[1].Trim('`'), cells[3]);
            }

            return rooms;
        }
    }

    [Fact]
    public void The_page_lists_every_room() => Assert.Equal(
        Directory.GetDirectories(TestFiles.InRepository("src"), "RobotPlanner.*").Select(Path.GetFileName)
            .Where(name => name != "RobotPlanner.Ros.Generator").Order(),
        Rooms.Select(row => (string)row[0]).Order());

    [Theory]
    [MemberData(nameof(Rooms))]
    public void A_room_uses_only_what_it_may_and_has_no_cycle_between_folders(string room, string mayUse)
    {
        var assembly = room == "RobotPlanner.Cli" ? typeof(CommandLine).Assembly : Assembly.Load(room);
        var allowed = mayUse.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);
        var used = assembly.GetReferencedAssemblies().Select(reference => reference.Name!.Replace("RobotPlanner.", ""))
            .Where(name =>
                !File.Exists(Path.Join(Path.GetDirectoryName(typeof(object).Assembly.Location), name + ".dll")));
        var root = TestFiles.InRepository($"src/{room}");
        var files = Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .ToDictionary(file => Path.GetRelativePath(root, file), File.ReadAllText);

        Assert.All(used, name => Assert.Contains(allowed, word => name.StartsWith(word, StringComparison.Ordinal)));
        Assert.Equal("", Cycles(assembly.GetName().Name!, files));
    }

    [Fact]
    public void A_cycle_through_three_folders_is_found() => Assert.Equal(
        "a/A.cs uses b/B.cs\nb/B.cs uses b/c/C.cs\nb/c/C.cs uses a/A.cs",
        Cycles("Sample", new()
        {
            ["a/A.cs"] = "class A { B b; int D { get; } int E => D; }",
            ["b/B.cs"] = "class B : C;",
            ["b/c/C.cs"] = "class C { object a = new A(); }",
            ["d/D.cs"] = "class D : A;",
        }));

    /// <summary>
    /// A line for each use that lies on a cycle between folders, or between the trees under the topmost ones.
    /// </summary>
    private static string Cycles(string assembly, Dictionary<string, string> files)
    {
        var uses = Uses(assembly, files);
        Func<string, string>[] groupings =
            [file => Path.GetDirectoryName(file)!, file => Path.GetDirectoryName(file)!.Split('/')[0]];
        var onCycles = groupings.SelectMany(folder =>
        {
            var between = uses.Where(use => folder(use.User) != folder(use.Used))
                .DistinctBy(use => (folder(use.User), folder(use.Used))).ToList();
            var next = between.ToLookup(use => folder(use.User), use => folder(use.Used));
            bool Leads(string from, string to, HashSet<string> seen) =>
                from == to || (seen.Add(from) && next[from].Any(other => Leads(other, to, seen)));
            return between.Where(use => Leads(folder(use.Used), folder(use.User), []));
        });
        return string.Join('\n', onCycles.Distinct().Select(use => $"{use.User} uses {use.Used}"));
    }

    /// <summary>
    /// Which file names a type, or calls an extension method, of which other, as the compiler sees it.
    /// </summary>
    private static List<(string User, string Used)> Uses(string assembly, Dictionary<string, string> files)
    {
        var trees = files.OrderBy(file => file.Key, StringComparer.Ordinal)
            .Select(file => CSharpSyntaxTree.ParseText(file.Value, new(LanguageVersion.Preview), file.Key)).ToList();
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) != assembly)
            .Select(path => MetadataReference.CreateFromFile(path));
        var usings = CSharpSyntaxTree.ParseText(Usings, new(LanguageVersion.Preview));
        var compilation = CSharpCompilation.Create(assembly, trees.Append(usings), libraries);
        var homes = trees.SelectMany(tree => tree.GetRoot().DescendantNodes(), (tree, node) => (
                Folder: Path.GetDirectoryName(tree.FilePath),
                Name: node switch
                {
                    BaseTypeDeclarationSyntax type => type.Identifier.Text,
                    DelegateDeclarationSyntax type => type.Identifier.Text,
                    MethodDeclarationSyntax { ParameterList.Parameters: [var first, ..] } method
                        when first.Modifiers.Any(SyntaxKind.ThisKeyword) =>
                        method.Identifier.Text,
                    _ => null,
                }))
            .Where(home => home.Name is not null).ToLookup(home => home.Name, home => home.Folder);
        return [.. trees.SelectMany(tree =>
        {
            var model = compilation.GetSemanticModel(tree);
            return tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
                .Where(
                    name => homes[name.Identifier.Text].Any(folder => folder != Path.GetDirectoryName(tree.FilePath)))
                .Select(name => model.GetSymbolInfo(name).Symbol)
                .Where(symbol => symbol is INamedTypeSymbol or IMethodSymbol { IsExtensionMethod: true })
                .Select(symbol => symbol!.Locations[0].SourceTree?.FilePath).OfType<string>()
                .Select(used => (tree.FilePath, used));
        }).Distinct()];
    }
}
