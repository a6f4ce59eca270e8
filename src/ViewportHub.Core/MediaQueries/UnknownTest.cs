using ViewportHub.Core.Validation;

namespace ViewportHub.Core.MediaQueries;

/// <summary>Brackets whose content means nothing today. CSS lets them stand, so that it can give them a meaning later.</summary>
internal sealed class UnknownTest(string source, string reason) : MediaTest
{
    public override string Warning => $"{Faults.Echo(source)} counts as unknown, so neither it nor its negation holds: {reason}.";

    public override bool? Evaluate(Snapshot snapshot) => null;

    public override string ToString() => source;
}
