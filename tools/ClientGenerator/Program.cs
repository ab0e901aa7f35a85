using FemtoService.ClientGenerator;

var released = new ReleasedSignatures();
foreach (var release in Directory.GetDirectories("releases").Order(StringComparer.Ordinal))
{
    released.Add(await ClientCode.GenerateAsync(await File.ReadAllTextAsync($"{release}/openapi.json")));
}

var document = await File.ReadAllTextAsync("docs/openapi.json");
var imports = new ImportOptionCode(document);
(string Path, string Code)[] files =
[
    ("src/FemtoService.Client/FemtoClient.g.cs", released.Apply(await ClientCode.GenerateAsync(document))),
    ("src/FemtoService.Client/FemtoClient.Imports.g.cs", imports.Client),
    ("src/FemtoService.Cli/ImportFlags.g.cs", imports.Flags),
];

foreach (var (path, code) in files)
{
    if (args is not ["--check"])
    {
        await File.WriteAllTextAsync(path, code);
    }
    else if (await File.ReadAllTextAsync(path) != code)
    {
        await Console.Error.WriteLineAsync($"{path} is stale. Run: dotnet run --project tools/ClientGenerator");
        return 1;
    }
}

return 0;
