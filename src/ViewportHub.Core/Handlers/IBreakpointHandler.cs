namespace ViewportHub;

/// <summary>Server code that reacts to crossings.</summary>
public interface IBreakpointHandler : IViewportHandler
{
    /// <summary>Called for each crossing: one at a time and in order for a page, at the same time for different pages.</summary>
    /// <param name="context">The crossing and its page.</param>
    /// <param name="cancellationToken">Cancelled when a shutdown has run out of time.</param>
    ValueTask OnCrossAsync(CrossContext context, CancellationToken cancellationToken);
}
