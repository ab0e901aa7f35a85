using System.Collections;
using System.Globalization;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace FemtoService.Reports.Writers;

/// <summary>
/// Writes text, numbers, lists and maps so that YAML 1.1, which HEPData reads, gives each back with its type.
/// </summary>
internal static class Yaml
{
    public static void Write(TextWriter text, params IEnumerable<Map> documents)
    {
        var emitter = new Emitter(text, EmitterSettings.Default.WithNewLine("\n"));
        emitter.Emit(new StreamStart());
        foreach (var document in documents)
        {
            emitter.Emit(new DocumentStart());
            Emit(emitter, document);
            emitter.Emit(new DocumentEnd(isImplicit: true));
        }

        emitter.Emit(new StreamEnd());
    }

    private static void Emit(Emitter emitter, object node)
    {
        switch (node)
        {
            case string text:
                var style = text.All(c => c is >= ' ' and <= '~') ? ScalarStyle.SingleQuoted : ScalarStyle.DoubleQuoted;
                emitter.Emit(new Scalar(AnchorName.Empty, TagName.Empty, text, style, false, true));
                break;
            case double number:
                emitter.Emit(new Scalar(Spell(number)));
                break;
            case Map map:
                var layout = map.IsInline ? MappingStyle.Flow : MappingStyle.Block;
                emitter.Emit(new MappingStart(AnchorName.Empty, TagName.Empty, true, layout));
                foreach (var (key, value) in map.Entries.Where(entry => entry.Value is not null))
                {
                    emitter.Emit(new Scalar(key));
                    Emit(emitter, value!);
                }

                emitter.Emit(new MappingEnd());
                break;
            default:
                emitter.Emit(new SequenceStart(AnchorName.Empty, TagName.Empty, true, SequenceStyle.Block));
                foreach (var item in (IEnumerable)node)
                {
                    Emit(emitter, item);
                }

                emitter.Emit(new SequenceEnd());
                break;
        }
    }

    // YAML 1.1 takes 1E-05 for text: an exponent needs a point before it.
    private static string Spell(double number) => number.ToString(CultureInfo.InvariantCulture).Split('E') switch
    {
        [var digits, var exponent] => $"{digits}{(digits.Contains('.') ? "" : ".0")}e{exponent}",
        var plain => plain[0],
    };

    /// <summary>An entry whose value is null is left out.</summary>
    public sealed record Map(params (string Key, object? Value)[] Entries)
    {
        public bool IsInline { get; init; }
    }
}
