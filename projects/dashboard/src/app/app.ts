import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { RequestAborterService } from 'ngx-request-aborter';
import { RequestInspector } from 'ngx-request-aborter/devtools';
import { NextReads } from './api/next-reads';
import { LabBar } from './lab/lab-bar';
import { OfflineNotice } from './ui/offline-notice';
import { Prefetch } from './ui/prefetch';
import { Toast } from './ui/toast';

@Component({
  selector: 'app-root',
  imports: [
    LabBar,
    OfflineNotice,
    Prefetch,
    RequestInspector,
    RouterLink,
    RouterLinkActive,
    RouterOutlet,
  ],
  templateUrl: './app.html',
  styleUrl: './app.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class App {
  protected readonly aborter = inject(RequestAborterService);
  protected readonly next = inject(NextReads);
  protected readonly toast = inject(Toast);
  protected readonly inspecting = signal(false);
}
