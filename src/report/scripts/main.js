// Puts the page together.

showSummary();
if (data.alerts.length) showAlerts();
if (comparison) showComparison();
if (comparison?.tank_changes.length) showTankChanges();
showControls();
showDetails();
showGantt();
showTracking();
showSnapshot();
if (data.tanks.length) showTanks();
if (data.run?.progress.length) showProgress();
showBatches();
