namespace ViewportHub;

/// <summary>
/// What <see cref="IBreakpointHandler"/>, <see cref="IPageHandler"/> and <see cref="IWindowHandler"/> have in
/// common. A class may implement several, and then hears everything about one page in the order in which it happened.
/// </summary>
public interface IViewportHandler;
