using System.Runtime.CompilerServices;
using ViewportHub;

// Apps that were compiled against the first release look for these here.
[assembly: TypeForwardedTo(typeof(ViewportState))]
[assembly: TypeForwardedTo(typeof(ViewportView))]
