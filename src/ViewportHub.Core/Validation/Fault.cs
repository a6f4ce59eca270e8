namespace ViewportHub.Core.Validation;

/// <summary>
/// One thing that is wrong with an input. The message reads on from the field's name: "min" "is above max." <paramref name="IsAbsence"/>
/// says that something required is missing.
/// </summary>
internal sealed record Fault(string Field, string Message, bool IsAbsence = false)
{
    public override string ToString() => Field == "" ? $"It {Message}" : $"{Field} {Message}";
}
