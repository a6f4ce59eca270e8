using System.ComponentModel;
using System.Text.Json.Serialization;
using ViewportHub.Core.Boundaries;
using ViewportHub.Core.Validation;

namespace ViewportHub;

/// <summary>Says what analytics stores of some paths. With only a <see cref="Match"/>, it exempts them from the rules after it.</summary>
public sealed record PathRule
{
    private const int MaxAsLength = 256;

    /// <summary>The paths that it is for; <c>*</c> stands for any text, slashes included.</summary>
    [Description("The paths that it is for; * stands for any text, slashes included.")]
    public required string Match { get; init; }

    /// <summary>What is stored in place of the path, such as <c>/product/:id</c>. The path itself by default.</summary>
    [Description("What is stored in place of the path, such as /product/:id."), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? As { get; init; }

    /// <summary>Whether views of these paths are recorded. They are by default.</summary>
    [Description("False to record no view of these paths."), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? Record { get; init; }

    internal void Validate(Faults faults)
    {
        if (!PathPattern.IsValid(Match))
            faults.Add("match", PathPattern.Rule);
        if (As is null)
            return;
        if (As is not (['/', ..] and { Length: <= MaxAsLength }) || As.Any(char.IsControl))
            faults.Add("as", $"must start with a slash, and have at most {MaxAsLength} characters and no control character.");
        if (Record == false)
            faults.Add("as", "has no meaning where record is false. Leave one of them out.");
    }
}
