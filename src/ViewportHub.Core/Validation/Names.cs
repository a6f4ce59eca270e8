namespace ViewportHub.Core.Validation;

/// <summary>The rule for ids and groups. They end up in URLs and in a space-separated HTML attribute.</summary>
internal static class Names
{
    public const int MaxLength = 64;
    public const string Rule = "must be 1 to 64 letters, digits or any of - _ . : + !";

    public static bool IsValid(string? name) =>
        name is { Length: > 0 and <= MaxLength } and not ("." or "..")
        && name.All(character => char.IsLetterOrDigit(character) || "-_.:+!".Contains(character));
}
