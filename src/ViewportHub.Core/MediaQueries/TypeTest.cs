using ViewportHub.Core.MediaQueries.Features;
using ViewportHub.Core.Validation;

namespace ViewportHub.Core.MediaQueries;

internal sealed class TypeTest(string name) : MediaTest
{
    public override IEnumerable<string> Reads => name is "screen" or "print" ? MediaFeatures.OverflowBlock.Reads : [];

    public override string? Warning => name is "all" or "screen" or "print"
        ? null
        : $"The media type '{Faults.Echo(name)}' never matches. The types are all, screen and print.";

    public override bool? Evaluate(Snapshot snapshot) => name switch
    {
        "screen" => !IsPrinting(snapshot),
        "print" => IsPrinting(snapshot),
        _ => name == "all",
    };

    public override string ToString() =>
        string.Concat(name.Select(letter => char.IsAsciiLetter(letter) || !char.IsAscii(letter) ? $"{letter}" : $"\\{(int)letter:x} "));

    // A page cannot be probed for its media type, but content is paged exactly when it is printed.
    private static bool IsPrinting(Snapshot snapshot) => MediaFeatures.OverflowBlock.Has(snapshot, "paged") == true;
}
