import { type ReactNode, startTransition, useEffect, useRef } from 'react';
import { RouterProvider } from 'react-aria-components';
import { matchPath, Navigate, type RouteObject, useNavigate, useParams, useRoutes } from 'react-router';
import { ChatPage } from '../features/chat/chat-page.tsx';
import { destinations, listPaths, taskPath } from '../features/tasks/paths.ts';
import { useTranslator } from '../ui/i18n.ts';
import { lazyComponent } from '../ui/lazy-component.ts';
import { NotFoundPage } from '../ui/not-found-page.tsx';
import { usePreload } from '../ui/use-preload.ts';
import { Layout } from './layout.tsx';

const SettingsPage = lazyComponent(() => import('../features/settings/settings-page.tsx'), 'SettingsPage');
const AdminPage = lazyComponent(() => import('../features/admin/admin-page.tsx'), 'AdminPage');
const TaskPage = lazyComponent(() => import('../features/tasks/views/task-page.tsx'), 'TaskPage');
const ChangesPage = lazyComponent(() => import('../features/tasks/spaces/changes-page.tsx'), 'ChangesPage');
const VisitPage = lazyComponent(() => import('../features/tasks/spaces/visit-page.tsx'), 'VisitPage');
const OverviewPage = lazyComponent(() => import('../features/overview/overview-page.tsx'), 'OverviewPage');
const SharePage = lazyComponent(() => import('../features/install/share-page.tsx'), 'SharePage');
const NotificationLink = lazyComponent(
  () => import('../features/notifications/notification-link.tsx'),
  'NotificationLink',
);

// Fetched while the local copy is being read.
if (listPaths.some((path) => matchPath(path, location.pathname))) void TaskPage.preload();

function TaskLink(): ReactNode {
  const id = Number(useParams().id);
  return id ? <Navigate replace to={taskPath(id)} /> : <NotFoundPage />;
}

const routes: RouteObject[] = [
  {
    element: <Layout />,
    children: [
      // Both routes share one element, so that the message box keeps the focus when a new chat gets its URL.
      {
        element: <ChatPage />,
        children: [
          { index: true, element: null },
          { path: 'chat/:threadId', element: null },
        ],
      },
      ...listPaths.map((path) => ({ path, element: <TaskPage /> })),
      { path: '/tasks/:id', element: <TaskLink /> },
      { path: '/notifications/:id', element: <NotificationLink /> },
      { path: '/share', element: <SharePage /> },
      { path: '/spaces', element: <VisitPage /> },
      { path: '/spaces/:id/changes', element: <ChangesPage /> },
      { path: destinations.overview.path, element: <OverviewPage /> },
      { path: 'settings/:tab?', element: <SettingsPage /> },
      { path: 'admin/:tab?', element: <AdminPage /> },
      { path: '*', element: <NotFoundPage /> },
    ],
  },
];

export function Screens(): ReactNode {
  usePreload(TaskPage.preload);
  const { locale, language } = useTranslator();
  const key = `${locale} ${language}`;
  const mounted = useRef(key);
  // A new locale mounts the screens anew, which takes away the element that had the focus.
  useEffect(() => {
    if (mounted.current !== key) document.getElementById('main')?.focus();
    mounted.current = key;
  }, [key]);
  // In a transition, the screen stays while the next one's code loads.
  const navigate = useNavigate();
  return (
    <RouterProvider key={key} navigate={(path, options) => startTransition(() => navigate(path, options))}>
      {useRoutes(routes)}
    </RouterProvider>
  );
}
