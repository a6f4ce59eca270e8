using ViewportHub;

/// <summary>Tells each page how many columns suit its device. The same class would run inside the server.</summary>
internal sealed class Columns : IBreakpointHandler
{
    public async ValueTask OnCrossAsync(CrossContext context, CancellationToken cancellationToken)
    {
        if (!context.Crossing.Matches)
            return;
        var columns = context.Crossing.Id switch { "smartwatch" or "mobile" => 1, "tablet" => 2, _ => 3 };
        await context.Page.SendAsync("columns", columns, cancellationToken);
    }
}
