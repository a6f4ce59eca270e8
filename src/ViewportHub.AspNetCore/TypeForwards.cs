using System.Runtime.CompilerServices;
using ViewportHub;

// Apps that were compiled against the first release look for these here.
[assembly: TypeForwardedTo(typeof(RequestViewport))]
[assembly: TypeForwardedTo(typeof(ViewportSource))]
