namespace FemtoService.Formats.Options;

/// <param name="Options">What the user chose.</param>
/// <param name="Limits">What the operator allows.</param>
/// <param name="TemporaryFolder">For what cannot be read in one sweep: a compressed ROOT file, unsorted rows.</param>
internal sealed record ImportSetup(ImportOptions Options, ImportLimits Limits, string TemporaryFolder);

/// <param name="Name">The file's name, as shown in messages.</param>
/// <param name="Bytes">Its length.</param>
/// <param name="Open">Gives a seekable stream, which the import closes.</param>
internal sealed record SourceFile(string? Name, long Bytes, Func<Stream> Open);
