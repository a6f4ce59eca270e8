using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ViewportHub.Core.Snapshots;

namespace ViewportHub.Analytics.Views;

/// <summary>A path as it is stored and reported: as an address bar shows it. No two addresses get the same name.</summary>
internal static partial class PathName
{
    public const int MaxLength = 256;

    private const char Ellipsis = '…';

    // Browsers differ on escaping these, and no server gives their escapes another meaning.
    private const string ShownMarks = "\"<>[]^`{|}";

    // Letters and symbols that draw nothing, or that pass for a slash.
    private const string Misleading = "\u034F\u115F\u1160\u17B4\u17B5\u2044\u2215\u2800\u29F8\u3164\uFF0F\uFFA0";

    /// <summary>The name of a path in any spelling. A long one is cut, and ends in a hash of the whole.</summary>
    public static string Of(string path)
    {
        var shown = Show(path);
        if (shown.Length <= MaxLength)
            return shown;
        var ending = $"{Ellipsis}{(uint)Term.Hash(shown):x8}";
        return WithoutBrokenEnd(shown[..(MaxLength - ending.Length)]) + ending;
    }

    /// <summary>The name for a stored text. The first release stored paths percent-encoded, and cut them wherever the limit fell.</summary>
    public static string OfStored(string text)
    {
        if (!Ascii.IsValid(text))
            return text;
        var shown = Show(text);
        var wasCut = text.Length == MaxLength && (shown != text || BrokenEscape().IsMatch(text));
        return Of(wasCut ? WithoutBrokenEnd(shown) + Ellipsis : shown);
    }

    /// <summary>Decodes what can be read. Whatever could hide, reorder or split the text, or change its meaning, stays escaped.</summary>
    public static string Show(string path) =>
        PathSpelling.Normalize(path) is var spelled && spelled.Contains('%') ? EscapedCharacter().Replace(spelled, Decode) : spelled;

    private static string Decode(Match escapes)
    {
        var bytes = Convert.FromHexString(escapes.Value.Replace("%", "", StringComparison.Ordinal));
        var isWhole = Rune.DecodeFromUtf8(bytes, out var character, out _) == OperationStatus.Done;
        return isWhole && IsReadable(character) ? character.ToString() : escapes.Value;
    }

    private static bool IsReadable(Rune character) => character.IsAscii
        ? ShownMarks.Contains((char)character.Value)
        : !Misleading.Contains(character.ToString(), StringComparison.Ordinal) && Rune.GetUnicodeCategory(character) is not (
            UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.PrivateUse or UnicodeCategory.OtherNotAssigned
            or UnicodeCategory.SpaceSeparator or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator);

    private static string WithoutBrokenEnd(string text) => char.IsHighSurrogate(text[^1]) ? text[..^1] : BrokenEscape().Replace(text, "");

    [GeneratedRegex("%[0-7][0-9A-F]|%[CD][0-9A-F]%[89AB][0-9A-F]|%E[0-9A-F](?:%[89AB][0-9A-F]){2}|%F[0-7](?:%[89AB][0-9A-F]){3}")]
    private static partial Regex EscapedCharacter();

    /// <summary>At the end: the first escapes of a character that needs more, half an escape, or both.</summary>
    [GeneratedRegex("(?:(?:%[C-F][0-9A-F]|%[EF][0-9A-F]%[89AB][0-9A-F]|%F[0-7](?:%[89AB][0-9A-F]){2})(?:%[0-9A-Fa-f]?)?|%[0-9A-Fa-f]?)$")]
    private static partial Regex BrokenEscape();
}
