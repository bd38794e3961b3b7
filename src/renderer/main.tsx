import './without-eval';
import '@fontsource-variable/inter/wght.css';
import '@mantine/core/styles.css';
import '@mantine/notifications/styles.css';
import './styles/theme.css';
import './styles/shell.css';
import './styles/controls.css';
import './styles/panels.css';
import './styles/incr3.css';
import './styles/chart.css';
import './styles/overview.css';
import './styles/phone.css';
import { createRoot } from 'react-dom/client';
import { App } from './shell/App';
import { connection } from './stores/connection';
import { receive } from './stores/studio';

connection.listen(receive);
createRoot(document.getElementById('root')!).render(<App />);
