import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { RequestAborterService } from 'ngx-request-aborter';
import { RequestInspector } from 'ngx-request-aborter/devtools';
import { LabBar } from './lab/lab-bar';
import { Toast } from './ui/toast';

@Component({
  selector: 'app-root',
  imports: [LabBar, RequestInspector, RouterLink, RouterLinkActive, RouterOutlet],
  templateUrl: './app.html',
  styleUrl: './app.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class App {
  protected readonly aborter = inject(RequestAborterService);
  protected readonly toast = inject(Toast);
  protected readonly inspecting = signal(false);
}
