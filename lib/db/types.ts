// Written by `npm run db:types`. Do not edit.

export type Permission =
  | "api_keys:manage"
  | "audit:read"
  | "billing:manage"
  | "files:write"
  | "members:list"
  | "members:manage"
  | "posts:manage"
  | "posts:read"
  | "posts:write"
  | "sso:manage"
  | "webhooks:manage"
  | "workspace:delete"
  | "workspace:read"
  | "workspace:update"

export type Json =
  | string
  | number
  | boolean
  | null
  | { [key: string]: Json | undefined }
  | Json[]

export type Database = {
  // Allows to automatically instantiate createClient with right options
  // instead of createClient<Database, { PostgrestVersion: 'XX' }>(URL, KEY)
  __InternalSupabase: {
    PostgrestVersion: "12"
  }
  public: {
    Tables: {
      api_keys: {
        Row: {
          assurance: number
          audience: string
          client_host: string | null
          client_id: string | null
          created_at: string
          expires_at: string
          hint: string | null
          id: string
          is_rolled: boolean
          is_vouched: boolean
          kind: string
          last_used_at: string | null
          name: string
          scopes: string[]
          user_id: string
          workspace_id: string
        }
        Insert: {
          assurance: number
          audience?: string
          client_host?: string | null
          client_id?: string | null
          created_at?: string
          expires_at: string
          hint?: string | null
          id?: string
          is_rolled?: boolean
          is_vouched?: boolean
          kind: string
          last_used_at?: string | null
          name: string
          scopes: string[]
          user_id: string
          workspace_id: string
        }
        Update: {
          assurance?: number
          audience?: string
          client_host?: string | null
          client_id?: string | null
          created_at?: string
          expires_at?: string
          hint?: string | null
          id?: string
          is_rolled?: boolean
          is_vouched?: boolean
          kind?: string
          last_used_at?: string | null
          name?: string
          scopes?: string[]
          user_id?: string
          workspace_id?: string
        }
        Relationships: [
          {
            foreignKeyName: "api_keys_workspace_id_fkey"
            columns: ["workspace_id"]
            isOneToOne: false
            referencedRelation: "workspaces"
            referencedColumns: ["id"]
          },
          {
            foreignKeyName: "api_keys_workspace_id_user_id_fkey"
            columns: ["workspace_id", "user_id"]
            isOneToOne: false
            referencedRelation: "memberships"
            referencedColumns: ["workspace_id", "user_id"]
          },
        ]
      }
      audit_events: {
        Row: {
          action: string
          actor_id: string | null
          address: string | null
          chain_id: string
          created_at: string
          details: NonNullable<Json>
          hash: string
          id: number
          position: number
          request_id: string | null
          target_id: string | null
          user_id: string | null
          workspace_id: string | null
        }
        Insert: {
          action: string
          actor_id?: string | null
          address?: string | null
          chain_id: string
          created_at?: string
          details: NonNullable<Json>
          hash: string
          id?: never
          position: number
          request_id?: string | null
          target_id?: string | null
          user_id?: string | null
          workspace_id?: string | null
        }
        Update: {
          action?: string
          actor_id?: string | null
          address?: string | null
          chain_id?: string
          created_at?: string
          details?: NonNullable<Json>
          hash?: string
          id?: never
          position?: number
          request_id?: string | null
          target_id?: string | null
          user_id?: string | null
          workspace_id?: string | null
        }
        Relationships: [
          {
            foreignKeyName: "audit_events_user_id_fkey"
            columns: ["user_id"]
            isOneToOne: false
            referencedRelation: "users"
            referencedColumns: ["id"]
          },
          {
            foreignKeyName: "audit_events_workspace_id_fkey"
            columns: ["workspace_id"]
            isOneToOne: false
            referencedRelation: "workspaces"
            referencedColumns: ["id"]
          },
        ]
      }
      file_holds: {
        Row: {
          file_id: string
          row_id: string
          row_table: unknown
          workspace_id: string
        }
        Insert: {
          file_id: string
          row_id: string
          row_table?: unknown
          workspace_id: string
        }
        Update: {
          file_id?: string
          row_id?: string
          row_table?: unknown
          workspace_id?: string
        }
        Relationships: [
          {
            foreignKeyName: "file_holds_workspace_id_file_id_fkey"
            columns: ["workspace_id", "file_id"]
            isOneToOne: false
            referencedRelation: "files"
            referencedColumns: ["workspace_id", "id"]
          },
          {
            foreignKeyName: "file_holds_workspace_id_fkey"
            columns: ["workspace_id"]
            isOneToOne: false
            referencedRelation: "workspaces"
            referencedColumns: ["id"]
          },
        ]
      }
      files: {
        Row: {
          author_id: string | null
          created_at: string
          id: string
          name: string
          size: number
          type: string
          workspace_id: string
        }
        Insert: {
          author_id?: string | null
          created_at?: string
          id: string
          name: string
          size: number
          type: string
          workspace_id: string
        }
        Update: {
          author_id?: string | null
          created_at?: string
          id?: string
          name?: string
          size?: number
          type?: string
          workspace_id?: string
        }
        Relationships: [
          {
            foreignKeyName: "files_author_id_fkey"
            columns: ["author_id"]
            isOneToOne: false
            referencedRelation: "users"
            referencedColumns: ["id"]
          },
          {
            foreignKeyName: "files_workspace_id_fkey"
            columns: ["workspace_id"]
            isOneToOne: false
            referencedRelation: "workspaces"
            referencedColumns: ["id"]
          },
        ]
      }
      former_members: {
        Row: {
          email: string
          user_id: string
          workspace_id: string
        }
        Insert: {
          email: string
          user_id: string
          workspace_id: string
        }
        Update: {
          email?: string
          user_id?: string
          workspace_id?: string
        }
        Relationships: [
          {
            foreignKeyName: "former_members_user_id_fkey"
            columns: ["user_id"]
            isOneToOne: false
            referencedRelation: "users"
            referencedColumns: ["id"]
          },
          {
            foreignKeyName: "former_members_workspace_id_fkey"
            columns: ["workspace_id"]
            isOneToOne: false
            referencedRelation: "workspaces"
            referencedColumns: ["id"]
          },
        ]
      }
      imports: {
        Row: {
          as_drafts: boolean
          author_id: string
          created_at: string
          failure: string | null
          file_ids: string[]
          id: string
          report: NonNullable<Json>
          state: string
          workspace_id: string
        }
        Insert: {
          as_drafts?: boolean
          author_id?: string
          created_at?: string
          failure?: string | null
          file_ids?: string[]
          id?: string
          report: NonNullable<Json>
          state?: string
          workspace_id: string
        }
        Update: {
          as_drafts?: boolean
          author_id?: string
          created_at?: string
          failure?: string | null
          file_ids?: string[]
          id?: string
          report?: NonNullable<Json>
          state?: string
          workspace_id?: string
        }
        Relationships: [
          {
            foreignKeyName: "imports_author_id_fkey"
            columns: ["author_id"]
            isOneToOne: false
            referencedRelation: "users"
            referencedColumns: ["id"]
          },
          {
            foreignKeyName: "imports_workspace_id_fkey"
            columns: ["workspace_id"]
            isOneToOne: false
            referencedRelation: "workspaces"
            referencedColumns: ["id"]
          },
        ]
      }
      invitations: {
        Row: {
          created_at: string
          defined_role: string | null
          email: string
          expires_at: string
          id: string
          invited_by: string
          role: Database["public"]["Enums"]["workspace_role"]
          workspace_id: string
        }
        Insert: {
          created_at?: string
          defined_role?: string | null
          email: string
          expires_at: string
          id?: string
          invited_by: string
          role: Database["public"]["Enums"]["workspace_role"]
          workspace_id: string
        }
        Update: {
          created_at?: string
          defined_role?: string | null
          email?: string
          expires_at?: string
          id?: string
          invited_by?: string
          role?: Database["public"]["Enums"]["workspace_role"]
          workspace_id?: string
        }
        Relationships: [
          {
            foreignKeyName: "invitations_workspace_id_fkey"
            columns: ["workspace_id"]
            isOneToOne: false
            referencedRelation: "workspaces"
            referencedColumns: ["id"]
          },
          {
            foreignKeyName: "invitations_workspace_id_invited_by_fkey"
            columns: ["workspace_id", "invited_by"]
            isOneToOne: false
            referencedRelation: "memberships"
            referencedColumns: ["workspace_id", "user_id"]
          },
        ]
      }
      memberships: {
        Row: {
          created_at: string
          defined_role: string | null
          removed_at: string | null
          role: Database["public"]["Enums"]["workspace_role"]
          user_id: string
          workspace_id: string
        }
        Insert: {
          created_at?: string
          defined_role?: string | null
          removed_at?: string | null
          role: Database["public"]["Enums"]["workspace_role"]
          user_id: string
          workspace_id: string
        }
        Update: {
          created_at?: string
          defined_role?: string | null
          removed_at?: string | null
          role?: Database["public"]["Enums"]["workspace_role"]
          user_id?: string
          workspace_id?: string
        }
        Relationships: [
          {
            foreignKeyName: "memberships_user_id_fkey"
            columns: ["user_id"]
            isOneToOne: false
            referencedRelation: "users"
            referencedColumns: ["id"]
          },
          {
            foreignKeyName: "memberships_workspace_id_fkey"
            columns: ["workspace_id"]
            isOneToOne: false
            referencedRelation: "workspaces"
            referencedColumns: ["id"]
          },
        ]
      }
      post_versions: {
        Row: {
          body: string
          post_id: string
          saved_at: string
          title: string
          version: number
          workspace_id: string
        }
        Insert: {
          body: string
          post_id: string
          saved_at: string
          title: string
          version: number
          workspace_id: string
        }
        Update: {
          body?: string
          post_id?: string
          saved_at?: string
          title?: string
          version?: number
          workspace_id?: string
        }
        Relationships: [
          {
            foreignKeyName: "post_versions_post_id_fkey"
            columns: ["post_id"]
            isOneToOne: false
            referencedRelation: "posts"
            referencedColumns: ["id"]
          },
          {
            foreignKeyName: "post_versions_workspace_id_fkey"
            columns: ["workspace_id"]
            isOneToOne: false
            referencedRelation: "workspaces"
            referencedColumns: ["id"]
          },
        ]
      }
      posts: {
        Row: {
          author_id: string | null
          body: string
          created_at: string
          excerpt: string
          id: string
          idempotency_key: string | null
          idempotency_request: string | null
          import_doubts: string[] | null
          publication_date: string | null
          publications: number
          published_at: string | null
          search: unknown
          status: string
          title: string
          title_order: string
          trashed_at: string | null
          trashed_from: string | null
          updated_at: string
          version: number
          workspace_id: string
        }
        Insert: {
          author_id?: string | null
          body?: string
          created_at?: string
          excerpt?: never
          id?: string
          idempotency_key?: string | null
          idempotency_request?: string | null
          import_doubts?: string[] | null
          publication_date?: string | null
          publications?: number
          published_at?: string | null
          search?: unknown
          status?: string
          title: string
          title_order?: never
          trashed_at?: string | null
          trashed_from?: string | null
          updated_at?: string
          version?: number
          workspace_id: string
        }
        Update: {
          author_id?: string | null
          body?: string
          created_at?: string
          excerpt?: never
          id?: string
          idempotency_key?: string | null
          idempotency_request?: string | null
          import_doubts?: string[] | null
          publication_date?: string | null
          publications?: number
          published_at?: string | null
          search?: unknown
          status?: string
          title?: string
          title_order?: never
          trashed_at?: string | null
          trashed_from?: string | null
          updated_at?: string
          version?: number
          workspace_id?: string
        }
        Relationships: [
          {
            foreignKeyName: "posts_author_id_fkey"
            columns: ["author_id"]
            isOneToOne: false
            referencedRelation: "users"
            referencedColumns: ["id"]
          },
          {
            foreignKeyName: "posts_workspace_id_fkey"
            columns: ["workspace_id"]
            isOneToOne: false
            referencedRelation: "workspaces"
            referencedColumns: ["id"]
          },
        ]
      }
      sessions: {
        Row: {
          address: string | null
          assurance: number
          confirm_limit: string
          confirmed_at: string
          created_at: string
          device: string
          excused: NonNullable<Json>
          expires_at: string
          factor_shown_at: string
          id: string
          idle_limit: string
          last_seen_at: string
          method: string
          only_workspace_id: string | null
          pending: string | null
          user_id: string
          vouched: NonNullable<Json>
        }
        Insert: {
          address?: string | null
          assurance?: number
          confirm_limit: string
          confirmed_at?: string
          created_at?: string
          device: string
          excused?: NonNullable<Json>
          expires_at: string
          factor_shown_at?: string
          id?: string
          idle_limit: string
          last_seen_at?: string
          method: string
          only_workspace_id?: string | null
          pending?: string | null
          user_id: string
          vouched?: NonNullable<Json>
        }
        Update: {
          address?: string | null
          assurance?: number
          confirm_limit?: string
          confirmed_at?: string
          created_at?: string
          device?: string
          excused?: NonNullable<Json>
          expires_at?: string
          factor_shown_at?: string
          id?: string
          idle_limit?: string
          last_seen_at?: string
          method?: string
          only_workspace_id?: string | null
          pending?: string | null
          user_id?: string
          vouched?: NonNullable<Json>
        }
        Relationships: [
          {
            foreignKeyName: "sessions_only_workspace_id_fkey"
            columns: ["only_workspace_id"]
            isOneToOne: false
            referencedRelation: "workspaces"
            referencedColumns: ["id"]
          },
          {
            foreignKeyName: "sessions_user_id_fkey"
            columns: ["user_id"]
            isOneToOne: false
            referencedRelation: "users"
            referencedColumns: ["id"]
          },
        ]
      }
      subscriptions: {
        Row: {
          cancels_at: string | null
          customer_id: string
          grace_ends_at: string | null
          is_live: boolean
          notice: string | null
          noticed_at: string | null
          owed: Json | null
          plan: string | null
          price: Json | null
          renews_at: string | null
          seat_price: Json | null
          status: string | null
          workspace_id: string
        }
        Insert: {
          cancels_at?: string | null
          customer_id: string
          grace_ends_at?: string | null
          is_live?: boolean
          notice?: string | null
          noticed_at?: string | null
          owed?: Json | null
          plan?: string | null
          price?: Json | null
          renews_at?: string | null
          seat_price?: Json | null
          status?: string | null
          workspace_id: string
        }
        Update: {
          cancels_at?: string | null
          customer_id?: string
          grace_ends_at?: string | null
          is_live?: boolean
          notice?: string | null
          noticed_at?: string | null
          owed?: Json | null
          plan?: string | null
          price?: Json | null
          renews_at?: string | null
          seat_price?: Json | null
          status?: string | null
          workspace_id?: string
        }
        Relationships: [
          {
            foreignKeyName: "subscriptions_workspace_id_fkey"
            columns: ["workspace_id"]
            isOneToOne: true
            referencedRelation: "workspaces"
            referencedColumns: ["id"]
          },
        ]
      }
      usage: {
        Row: {
          amount: number
          kind: string
          workspace_id: string
        }
        Insert: {
          amount: number
          kind: string
          workspace_id: string
        }
        Update: {
          amount?: number
          kind?: string
          workspace_id?: string
        }
        Relationships: [
          {
            foreignKeyName: "usage_workspace_id_fkey"
            columns: ["workspace_id"]
            isOneToOne: false
            referencedRelation: "workspaces"
            referencedColumns: ["id"]
          },
        ]
      }
      users: {
        Row: {
          avatar_id: string | null
          created_at: string
          draft_key: string
          email: string
          erasing_since: string | null
          id: string
          is_admin: boolean
          name: string
          suspended_at: string | null
        }
        Insert: {
          avatar_id?: string | null
          created_at?: string
          draft_key?: string
          email: string
          erasing_since?: string | null
          id?: string
          is_admin?: boolean
          name: string
          suspended_at?: string | null
        }
        Update: {
          avatar_id?: string | null
          created_at?: string
          draft_key?: string
          email?: string
          erasing_since?: string | null
          id?: string
          is_admin?: boolean
          name?: string
          suspended_at?: string | null
        }
        Relationships: []
      }
      webhook_deliveries: {
        Row: {
          attempts: number
          created_at: string
          data: NonNullable<Json>
          event: string
          id: string
          result: string | null
          state: string
          webhook_id: string
          workspace_id: string
        }
        Insert: {
          attempts?: number
          created_at?: string
          data: NonNullable<Json>
          event: string
          id?: string
          result?: string | null
          state?: string
          webhook_id: string
          workspace_id: string
        }
        Update: {
          attempts?: number
          created_at?: string
          data?: NonNullable<Json>
          event?: string
          id?: string
          result?: string | null
          state?: string
          webhook_id?: string
          workspace_id?: string
        }
        Relationships: [
          {
            foreignKeyName: "webhook_deliveries_webhook_id_fkey"
            columns: ["webhook_id"]
            isOneToOne: false
            referencedRelation: "webhooks"
            referencedColumns: ["id"]
          },
          {
            foreignKeyName: "webhook_deliveries_workspace_id_fkey"
            columns: ["workspace_id"]
            isOneToOne: false
            referencedRelation: "workspaces"
            referencedColumns: ["id"]
          },
        ]
      }
      webhooks: {
        Row: {
          created_at: string
          events: string[]
          id: string
          is_enabled: boolean
          last_success_at: string | null
          maker_id: string | null
          url: string
          workspace_id: string
        }
        Insert: {
          created_at?: string
          events: string[]
          id: string
          is_enabled?: boolean
          last_success_at?: string | null
          maker_id?: string | null
          url: string
          workspace_id: string
        }
        Update: {
          created_at?: string
          events?: string[]
          id?: string
          is_enabled?: boolean
          last_success_at?: string | null
          maker_id?: string | null
          url?: string
          workspace_id?: string
        }
        Relationships: [
          {
            foreignKeyName: "webhooks_workspace_id_fkey"
            columns: ["workspace_id"]
            isOneToOne: false
            referencedRelation: "workspaces"
            referencedColumns: ["id"]
          },
        ]
      }
      workspaces: {
        Row: {
          allows_apps: boolean
          created_at: string
          erasing_since: string | null
          id: string
          name: string
          personal_user_id: string | null
          requires_provider: boolean
          requires_second_factor: boolean
          suspended_at: string | null
        }
        Insert: {
          allows_apps?: boolean
          created_at?: string
          erasing_since?: string | null
          id?: string
          name: string
          personal_user_id?: string | null
          requires_provider?: boolean
          requires_second_factor?: boolean
          suspended_at?: string | null
        }
        Update: {
          allows_apps?: boolean
          created_at?: string
          erasing_since?: string | null
          id?: string
          name?: string
          personal_user_id?: string | null
          requires_provider?: boolean
          requires_second_factor?: boolean
          suspended_at?: string | null
        }
        Relationships: [
          {
            foreignKeyName: "workspaces_personal_user_id_fkey"
            columns: ["personal_user_id"]
            isOneToOne: true
            referencedRelation: "users"
            referencedColumns: ["id"]
          },
        ]
      }
    }
    Views: {
      [_ in never]: never
    }
    Functions: {
      accept_invitation: { Args: { p_token_hash: string }; Returns: string }
      account_deletion_plan: {
        Args: Record<PropertyKey, never>
        Returns: {
          id: string
          name: string
          outcome: string
        }[]
      }
      add_passkey: {
        Args: {
          p_counter: number
          p_credential_id: string
          p_name: string
          p_public_key: string
          p_recovery_hashes?: string[]
        }
        Returns: boolean
      }
      admin_end_sessions: { Args: { p_id?: string }; Returns: undefined }
      admin_event_counts: {
        Args: { p_since: string }
        Returns: {
          count: number
          hour: string
          kind: string
        }[]
      }
      admin_failed_jobs: {
        Args: { p_after?: number; p_count: number }
        Returns: {
          attempts: number
          error: string
          id: number
          max_attempts: number
          run_at: string
          task: string
        }[]
      }
      admin_find_recoveries: {
        Args: { p_after?: string; p_count: number; p_text: string }
        Returns: {
          asked_at: string
          asked_by: string
          created_at: string
          due_at: string
          email: string
          factors_since: string[]
          former: string[]
          id: string
          is_contested: boolean
          name: string
        }[]
      }
      admin_find_users: {
        Args: { p_after?: string; p_count: number; p_text: string }
        Returns: {
          email: string
          id: string
          is_admin: boolean
          is_suspended: boolean
          name: string
          sessions: number
        }[]
      }
      admin_find_workspaces: {
        Args: { p_after?: string; p_count: number; p_text: string }
        Returns: {
          id: string
          is_suspended: boolean
          members: number
          name: string
          owner: string
        }[]
      }
      admin_log: {
        Args: { p_after?: number; p_count: number }
        Returns: {
          action: string
          actor: string
          address: string
          created_at: string
          details: Json
          id: number
        }[]
      }
      admin_retry_job: { Args: { p_id: number }; Returns: undefined }
      admin_settle_recovery: {
        Args: { p_email: string; p_id: string; p_remove_factors: boolean }
        Returns: undefined
      }
      admin_suspend_user: {
        Args: { p_id: string; p_suspended: boolean }
        Returns: undefined
      }
      admin_suspend_workspace: {
        Args: { p_id: string; p_suspended: boolean }
        Returns: undefined
      }
      admit_viewer: {
        Args: { p_limit: string; p_window_seconds: number }
        Returns: Json
      }
      answer_device_code: {
        Args: {
          p_scopes?: string[]
          p_seconds?: number
          p_user_code_hash: string
          p_workspace_id?: string
        }
        Returns: undefined
      }
      answer_invitation: {
        Args: { p_accept: boolean; p_id: string }
        Returns: string
      }
      attach_file: {
        Args: {
          p_id: string
          p_name: string
          p_quota: number
          p_size: number
          p_type: string
          p_workspace_id: string
        }
        Returns: undefined
      }
      attach_file_to: {
        Args: {
          p_id: string
          p_name: string
          p_quota: number
          p_row_id: string
          p_size: number
          p_type: string
          p_workspace_id: string
        }
        Returns: undefined
      }
      authenticate_key: {
        Args: { p_hash?: string; p_id?: string; p_window_seconds: number }
        Returns: Json
      }
      begin_account_export: {
        Args: Record<PropertyKey, never>
        Returns: {
          columns: string[]
          key: string[]
          name: string
        }[]
      }
      begin_authenticator: { Args: { p_secret: string }; Returns: undefined }
      begin_device_flow: {
        Args: {
          p_client_id: string
          p_hash: string
          p_scopes: string[]
          p_seconds: number
          p_user_code_hash: string
        }
        Returns: undefined
      }
      begin_row_import: {
        Args: { p_file: Json; p_table: string; p_workspace_id: string }
        Returns: string
      }
      cancel_email_change: {
        Args: Record<PropertyKey, never>
        Returns: undefined
      }
      cancel_recovery: { Args: { p_user_id: string }; Returns: boolean }
      change_email: {
        Args: { p_session_id?: string; p_token_hash: string }
        Returns: undefined
      }
      change_form: {
        Args: {
          p_change: string
          p_table: string
          p_version: number
          p_workspace_id: string
        }
        Returns: undefined
      }
      change_password: {
        Args: { p_device_hash: string; p_password_hash: string }
        Returns: undefined
      }
      changeable_rows: {
        Args: { p_ids: string[]; p_table: string }
        Returns: string[]
      }
      check_export: {
        Args: { p_record?: boolean; p_what: string; p_workspace_id: string }
        Returns: boolean
      }
      choose_reader_settings: {
        Args: { p_language?: string; p_zone?: string }
        Returns: undefined
      }
      claim_guess: {
        Args: {
          p_free?: number
          p_key: string
          p_max: number
          p_window_seconds: number
        }
        Returns: {
          is_last: boolean
          needs_proof: boolean
          wait_seconds: number
        }[]
      }
      confirm_authenticator: {
        Args: { p_recovery_hashes: string[]; p_step: number }
        Returns: boolean
      }
      confirm_session: {
        Args: {
          p_client: Json
          p_limits: Json
          p_method: string
          p_session_id: string
        }
        Returns: string
      }
      count_event: { Args: { p_kind: string }; Returns: undefined }
      count_hit: {
        Args: { p_cost?: number; p_key: string; p_window_seconds: number }
        Returns: {
          hits: number
          resets_in_seconds: number
        }[]
      }
      create_api_key: {
        Args: {
          p_hash: string
          p_hint: string
          p_name: string
          p_scopes: string[]
          p_seconds: number
          p_workspace_id: string
        }
        Returns: undefined
      }
      create_webhook: {
        Args: {
          p_events: string[]
          p_id: string
          p_max: number
          p_secret: string
          p_url: string
          p_workspace_id: string
        }
        Returns: undefined
      }
      create_workspace: { Args: { p_name: string }; Returns: string }
      current_plan: { Args: { p_workspace_id: string }; Returns: string }
      current_viewer: { Args: Record<PropertyKey, never>; Returns: Json }
      delete_account: { Args: { p_teams?: string[] }; Returns: undefined }
      delete_role_definition: {
        Args: {
          p_id: string
          p_move_to?: string
          p_version: number
          p_workspace_id: string
        }
        Returns: undefined
      }
      delete_workspace: { Args: { p_workspace_id: string }; Returns: undefined }
      describe_roles: { Args: { p_workspace_id: string }; Returns: Json }
      discard_import: { Args: { p_id: string }; Returns: undefined }
      discard_row_import: { Args: { p_id: string }; Returns: undefined }
      end_other_sessions: { Args: { p_id?: string }; Returns: undefined }
      export_parts: {
        Args: {
          p_bytes: number
          p_files: number
          p_from_at?: string
          p_from_file?: string
          p_from_post?: string
          p_posts: number
          p_text_bytes: number
          p_workspace_id: string
        }
        Returns: {
          at: string
          file_id: string
          post_id: string
        }[]
      }
      files_of_posts: {
        Args: { p_workspace_id: string }
        Returns: {
          author_id: string | null
          created_at: string
          id: string
          name: string
          size: number
          type: string
          workspace_id: string
        }[]
        SetofOptions: {
          from: "*"
          to: "files"
          isOneToOne: false
          isSetofReturn: true
        }
      }
      find_authenticator: {
        Args: { p_user_id: string }
        Returns: {
          is_confirmed: boolean
          secret: string
        }[]
      }
      find_displaced: { Args: { p_token_hash: string }; Returns: string }
      find_passkey: {
        Args: { p_credential_id: string }
        Returns: {
          counter: number
          public_key: string
          user_id: string
        }[]
      }
      find_password: {
        Args: { p_email: string }
        Returns: {
          hash: string
          user_id: string
        }[]
      }
      find_recovering: { Args: { p_email: string }; Returns: string }
      finish_recovery: {
        Args: {
          p_device_hash: string
          p_password_hash: string
          p_token_hash: string
        }
        Returns: string
      }
      finish_sign_up: {
        Args: { p_name: string; p_password_hash: string; p_token_hash: string }
        Returns: string
      }
      form_settings: {
        Args: { p_table: string; p_workspace_id: string }
        Returns: Json
      }
      health: { Args: Record<PropertyKey, never>; Returns: boolean }
      implied_scopes: { Args: Record<PropertyKey, never>; Returns: Json }
      import_progress: { Args: { p_id: string }; Returns: number }
      inbox_count: { Args: { p_workspace_id: string }; Returns: number }
      inbox_mark_read: {
        Args: { p_and_older: boolean; p_id: number; p_workspace_id: string }
        Returns: undefined
      }
      inbox_muted: { Args: { p_muted?: string[] }; Returns: string[] }
      inbox_notify: {
        Args: {
          p_row_id: string
          p_sentence: string
          p_table: string
          p_user_id: string
        }
        Returns: boolean
      }
      inbox_page: {
        Args: { p_before?: number; p_limit: number; p_workspace_id: string }
        Returns: Json
      }
      inbox_unsubscribe: { Args: { p_hash: string }; Returns: boolean }
      invitation_obstacle: { Args: { p_token_hash: string }; Returns: string }
      invite_member: {
        Args: {
          p_defined_role?: string
          p_email: string
          p_role: Database["public"]["Enums"]["workspace_role"]
          p_seconds: number
          p_workspace_id: string
        }
        Returns: undefined
      }
      invitees_of: {
        Args: { p_ids: string[]; p_workspace_id: string }
        Returns: {
          id: string
          user_id: string
        }[]
      }
      is_known_device: {
        Args: { p_device_hash: string; p_email: string }
        Returns: boolean
      }
      is_link_for: {
        Args: { p_hash: string; p_user_id: string }
        Returns: boolean
      }
      is_unlocked: {
        Args: { p_name: string; p_workspace_id: string }
        Returns: boolean
      }
      issue_challenge: { Args: { p_hash: string }; Returns: undefined }
      keep_form_draft: {
        Args: { p_max: number; p_seconds: number; p_state: Json }
        Returns: string
      }
      key_scopes: { Args: Record<PropertyKey, never>; Returns: string[] }
      leave_workspace: { Args: { p_workspace_id: string }; Returns: undefined }
      link_identity: {
        Args: { p_provider: string; p_session_id: string; p_subject: string }
        Returns: undefined
      }
      linked_file: {
        Args: { p_id: string }
        Returns: {
          name: string
          type: string
        }[]
      }
      live_sessions: {
        Args: Record<PropertyKey, never>
        Returns: {
          address: string | null
          assurance: number
          confirm_limit: string
          confirmed_at: string
          created_at: string
          device: string
          excused: NonNullable<Json>
          expires_at: string
          factor_shown_at: string
          id: string
          idle_limit: string
          last_seen_at: string
          method: string
          only_workspace_id: string | null
          pending: string | null
          user_id: string
          vouched: NonNullable<Json>
        }[]
        SetofOptions: {
          from: "*"
          to: "sessions"
          isOneToOne: false
          isSetofReturn: true
        }
      }
      lock_checkout: { Args: { p_ids: string[] }; Returns: boolean }
      mcp_allow: {
        Args: { p_allowed: boolean; p_workspace_id: string }
        Returns: undefined
      }
      mcp_answer: {
        Args: { p_hash: string }
        Returns: {
          redirect_uri: string
          state: string
        }[]
      }
      mcp_approve: {
        Args: {
          p_code_hash: string
          p_hash: string
          p_scopes: string[]
          p_seconds: number
          p_workspace_id: string
        }
        Returns: {
          redirect_uri: string
          state: string
        }[]
      }
      mcp_begin: {
        Args: {
          p_challenge: string
          p_client_id: string
          p_hash: string
          p_host: string
          p_name: string
          p_redirect_uri: string
          p_scopes: string[]
          p_seconds: number
          p_state?: string
        }
        Returns: undefined
      }
      mcp_find_client: {
        Args: { p_id: string }
        Returns: {
          name: string
          redirect_uris: string[]
        }[]
      }
      mcp_keep_document: {
        Args: { p_client?: Json; p_url: string }
        Returns: undefined
      }
      mcp_kept_document: {
        Args: { p_seconds: number; p_url: string }
        Returns: Json
      }
      mcp_peek: {
        Args: { p_hash: string }
        Returns: {
          client_id: string
          host: string
          is_answered: boolean
          name: string
          scopes: string[]
        }[]
      }
      mcp_redeem: {
        Args: {
          p_challenge: string
          p_client_id: string
          p_code_hash: string
          p_redirect_uri?: string
          p_refresh_hash: string
          p_seconds: number
        }
        Returns: Json
      }
      mcp_register: {
        Args: { p_name?: string; p_redirect_uris: string[] }
        Returns: string
      }
      note_browser_zone: { Args: { p_zone: string }; Returns: undefined }
      open_form: { Args: { p_draft?: string }; Returns: Json }
      open_link: { Args: Record<PropertyKey, never>; Returns: Json }
      owned_subscription: {
        Args: { p_workspace_id: string }
        Returns: {
          cancels_at: string | null
          customer_id: string
          grace_ends_at: string | null
          is_live: boolean
          notice: string | null
          noticed_at: string | null
          owed: Json | null
          plan: string | null
          price: Json | null
          renews_at: string | null
          seat_price: Json | null
          status: string | null
          workspace_id: string
        }[]
        SetofOptions: {
          from: "*"
          to: "subscriptions"
          isOneToOne: false
          isSetofReturn: true
        }
      }
      peek_device_code: {
        Args: { p_user_code_hash: string }
        Returns: {
          address: string
          client_id: string
          scopes: string[]
        }[]
      }
      peek_invitation: {
        Args: { p_token_hash: string }
        Returns: {
          email: string
          has_account: boolean
          id: string
          role: Database["public"]["Enums"]["workspace_role"]
          role_name: string
          workspace: string
        }[]
      }
      peek_recovery: {
        Args: { p_token_hash: string }
        Returns: {
          due_at: string
          email: string
          is_due: boolean
        }[]
      }
      peek_standing_access: {
        Args: { p_token_hash: string }
        Returns: {
          keys: number
          providers: number
        }[]
      }
      peek_token: {
        Args: { p_hash: string; p_purpose: string }
        Returns: string
      }
      published_file: {
        Args: { p_id: string }
        Returns: {
          name: string
          type: string
        }[]
      }
      published_post: {
        Args: { p_id: string }
        Returns: {
          body: string
          id: string
          published_at: string
          title: string
          updated_at: string
          version: number
        }[]
      }
      queue_row_import: {
        Args: { p_id: string; p_settings?: Json; p_version: number }
        Returns: undefined
      }
      queue_state: { Args: Record<PropertyKey, never>; Returns: string }
      read_row_import: {
        Args: { p_table: string; p_workspace_id: string }
        Returns: Json
      }
      record_denial: {
        Args: {
          p_key_id?: string
          p_needs: string
          p_user_id: string
          p_workspace_id?: string
        }
        Returns: undefined
      }
      record_failed_sign_in: {
        Args: {
          p_email: string
          p_locked: boolean
          p_method: string
          p_session_id?: string
        }
        Returns: undefined
      }
      record_passkey_use: {
        Args: { p_counter: number; p_credential_id: string }
        Returns: undefined
      }
      record_stripe_event: {
        Args: { p_customer_id: string; p_id: string }
        Returns: undefined
      }
      recovery_history: { Args: Record<PropertyKey, never>; Returns: Json }
      redeem_device_code: {
        Args: {
          p_client_id: string
          p_hash: string
          p_interval_seconds: number
          p_refresh_hash: string
        }
        Returns: Json
      }
      rehash_password: {
        Args: { p_new_hash: string; p_old_hash: string; p_user_id: string }
        Returns: undefined
      }
      release_guess: {
        Args: { p_key: string; p_was_right: boolean }
        Returns: undefined
      }
      remove_authenticator: { Args: { p_since?: string }; Returns: undefined }
      remove_member: {
        Args: {
          p_seen?: Database["public"]["Enums"]["workspace_role"]
          p_seen_defined?: string
          p_user_id: string
          p_workspace_id: string
        }
        Returns: undefined
      }
      remove_passkey: { Args: { p_id: string }; Returns: undefined }
      rename_passkey: {
        Args: { p_id: string; p_name: string }
        Returns: undefined
      }
      replace_customer: {
        Args: {
          p_customer_id: string
          p_is_live: boolean
          p_workspace_id: string
        }
        Returns: undefined
      }
      replace_recovery_codes: {
        Args: { p_hashes: string[] }
        Returns: undefined
      }
      request_email_change: {
        Args: { p_email: string; p_seconds?: number }
        Returns: undefined
      }
      request_email_code: { Args: { p_session_id: string }; Returns: undefined }
      request_link: {
        Args: { p_email: string; p_kind: string; p_next?: string }
        Returns: undefined
      }
      require_second_factor: {
        Args: { p_required: boolean; p_workspace_id: string }
        Returns: undefined
      }
      require_unlock: {
        Args: { p_name: string; p_workspace_id: string }
        Returns: boolean
      }
      resend_delivery: { Args: { p_id: string }; Returns: undefined }
      resend_invitation: {
        Args: { p_id: string; p_seconds: number; p_workspace_id: string }
        Returns: undefined
      }
      reserve_blob: { Args: Record<PropertyKey, never>; Returns: string }
      reserve_form_blob: { Args: Record<PropertyKey, never>; Returns: string }
      reset_password: {
        Args: {
          p_device_hash: string
          p_end_keys?: boolean
          p_password_hash: string
          p_token_hash: string
          p_unlink?: boolean
        }
        Returns: undefined
      }
      revoke_grant: {
        Args: { p_hash: string; p_id?: string }
        Returns: undefined
      }
      roll_api_key: {
        Args: {
          p_hash: string
          p_hint: string
          p_id: string
          p_overlap_seconds: number
        }
        Returns: undefined
      }
      roll_webhook_secret: {
        Args: { p_id: string; p_overlap_seconds: number; p_secret: string }
        Returns: undefined
      }
      rotate_refresh_token: {
        Args: {
          p_audience?: string
          p_client_id: string
          p_hash: string
          p_max_seconds: number
          p_network?: string
          p_overlap_ms?: number
          p_refresh_hash: string
          p_seconds: number
        }
        Returns: Json
      }
      row_activity: {
        Args: { p_limit: number; p_row_id: string; p_table: string }
        Returns: Json
      }
      row_import_problems: {
        Args: { p_id: string; p_place: number }
        Returns: {
          place: number
          problems: Json
          rows: string
        }[]
      }
      row_links: { Args: { p_row_id: string; p_table: string }; Returns: Json }
      save_customer: {
        Args: { p_customer_id: string; p_workspace_id: string }
        Returns: string
      }
      save_role_definition: {
        Args: {
          p_id?: string
          p_max: number
          p_name: string
          p_permissions: string[]
          p_version?: number
          p_workspace_id: string
        }
        Returns: string
      }
      scim_delete_group: {
        Args: { p_hash: string; p_id: string }
        Returns: undefined
      }
      scim_forget_user: {
        Args: { p_id: string; p_workspace_id: string }
        Returns: undefined
      }
      scim_list: {
        Args: {
          p_filter: Json
          p_groups: boolean
          p_hash: string
          p_limit: number
          p_members: boolean
          p_offset: number
        }
        Returns: Json
      }
      scim_managed: { Args: { p_workspace_id: string }; Returns: Json }
      scim_map_group: {
        Args: {
          p_defined_role?: string
          p_id: string
          p_role?: Database["public"]["Enums"]["workspace_role"]
          p_workspace_id: string
        }
        Returns: undefined
      }
      scim_save_group: {
        Args: { p_changes: Json; p_hash: string; p_id?: string; p_steps: Json }
        Returns: string
      }
      scim_save_user: {
        Args: { p_changes: Json; p_hash: string; p_id?: string }
        Returns: Json
      }
      scim_set_token: {
        Args: { p_hash?: string; p_workspace_id: string }
        Returns: undefined
      }
      scim_team: { Args: { p_hash: string }; Returns: string }
      search_everywhere: {
        Args: {
          p_limit: number
          p_tables: string[]
          p_text: string
          p_workspace_id: string
        }
        Returns: {
          id: string
          name: string
          table_name: string
        }[]
      }
      search_members: {
        Args: { p_words: string[]; p_workspace_id: string }
        Returns: {
          email: string
          id: string
          name: string
        }[]
      }
      search_post_page: {
        Args: {
          p_after?: string[]
          p_limit: number
          p_query: string
          p_sort: string
          p_status?: string
          p_workspace_id: string
        }
        Returns: {
          author_id: string | null
          body: string
          created_at: string
          excerpt: string
          id: string
          idempotency_key: string | null
          idempotency_request: string | null
          import_doubts: string[] | null
          publication_date: string | null
          publications: number
          published_at: string | null
          search: unknown
          status: string
          title: string
          title_order: string
          trashed_at: string | null
          trashed_from: string | null
          updated_at: string
          version: number
          workspace_id: string
        }[]
        SetofOptions: {
          from: "*"
          to: "posts"
          isOneToOne: false
          isSetofReturn: true
        }
      }
      search_posts: {
        Args: { p_query: string; p_workspace_id: string }
        Returns: {
          author_id: string | null
          body: string
          created_at: string
          excerpt: string
          id: string
          idempotency_key: string | null
          idempotency_request: string | null
          import_doubts: string[] | null
          publication_date: string | null
          publications: number
          published_at: string | null
          search: unknown
          status: string
          title: string
          title_order: string
          trashed_at: string | null
          trashed_from: string | null
          updated_at: string
          version: number
          workspace_id: string
        }[]
        SetofOptions: {
          from: "*"
          to: "posts"
          isOneToOne: false
          isSetofReturn: true
        }
      }
      search_rows: {
        Args: { p_owner_id: string; p_table: string; p_text: string }
        Returns: Json
      }
      seat_price: { Args: { p_workspace_id: string }; Returns: Json }
      send_form: {
        Args: {
          p_files: Json
          p_key: string
          p_link_hash: string
          p_link_seconds: number
          p_quota: number
          p_values: Json
        }
        Returns: string
      }
      set_avatar: { Args: { p_id?: string }; Returns: undefined }
      set_role: {
        Args: {
          p_defined_role?: string
          p_role?: Database["public"]["Enums"]["workspace_role"]
          p_seen?: Database["public"]["Enums"]["workspace_role"]
          p_seen_defined?: string
          p_user_id: string
          p_workspace_id: string
        }
        Returns: undefined
      }
      share_row: {
        Args: {
          p_hash: string
          p_label?: string
          p_max: number
          p_row_id: string
          p_seconds?: number
          p_table: string
        }
        Returns: undefined
      }
      sign_in_history: {
        Args: { p_user_id: string }
        Returns: {
          email: string
          past: Json
          recent_failures: number
        }[]
      }
      sign_in_methods: { Args: Record<PropertyKey, never>; Returns: Json }
      sign_out: { Args: { p_session_id: string }; Returns: undefined }
      sign_up_by_invitation: {
        Args: { p_name: string; p_password_hash: string; p_token_hash: string }
        Returns: {
          user_id: string
          workspace_id: string
        }[]
      }
      spend_authenticator_step: {
        Args: { p_step: number; p_user_id: string }
        Returns: boolean
      }
      spend_challenge: { Args: { p_hash: string }; Returns: boolean }
      spend_email_code: {
        Args: { p_hash: string; p_session_id: string }
        Returns: boolean
      }
      spend_recovery_code: {
        Args: { p_hash: string; p_user_id: string }
        Returns: boolean
      }
      spend_sign_in_link: { Args: { p_token_hash: string }; Returns: string }
      sso_add_domain: {
        Args: { p_name: string; p_workspace_id: string }
        Returns: undefined
      }
      sso_answer: {
        Args: { p_id: string; p_workspace_id: string }
        Returns: Json
      }
      sso_arrive: {
        Args: {
          p_email: string
          p_may_link: boolean
          p_name: string
          p_proved_at?: string
          p_session_id?: string
          p_subject: string
          p_workspace_id: string
        }
        Returns: {
          session_id: string
          user_id: string
        }[]
      }
      sso_begin: {
        Args: {
          p_asked: Json
          p_browser_hash: string
          p_id: string
          p_may_link: boolean
          p_workspace_id: string
        }
        Returns: undefined
      }
      sso_begin_test: {
        Args: {
          p_asked: Json
          p_browser_hash: string
          p_id: string
          p_workspace_id: string
        }
        Returns: undefined
      }
      sso_excuse: { Args: { p_workspace_id: string }; Returns: undefined }
      sso_find: {
        Args: { p_domain?: string; p_workspace_id?: string }
        Returns: {
          is_tested: boolean
          provider: Json
          secret: string
          workspace_id: string
        }[]
      }
      sso_hold: {
        Args: { p_arrival: Json; p_code_hash: string; p_id: string }
        Returns: undefined
      }
      sso_record_refusal: {
        Args: { p_reason: string; p_workspace_id: string }
        Returns: undefined
      }
      sso_remove_connection: {
        Args: { p_version: number; p_workspace_id: string }
        Returns: undefined
      }
      sso_remove_domain: {
        Args: { p_id: string; p_workspace_id: string }
        Returns: undefined
      }
      sso_require: {
        Args: { p_required: boolean; p_workspace_id: string }
        Returns: undefined
      }
      sso_save_connection: {
        Args: {
          p_expires_at?: string
          p_provider: Json
          p_secret?: string
          p_version: number
          p_workspace_id: string
        }
        Returns: undefined
      }
      sso_set_role: {
        Args: {
          p_defined_role?: string
          p_role?: Database["public"]["Enums"]["workspace_role"]
          p_workspace_id: string
        }
        Returns: undefined
      }
      sso_settings: { Args: { p_workspace_id: string }; Returns: Json }
      sso_take: {
        Args: {
          p_browser_hash: string
          p_code_hash: string
          p_workspace_id: string
        }
        Returns: Json
      }
      sso_verify_domain: {
        Args: { p_actor_id: string; p_id: string }
        Returns: undefined
      }
      stage_import: {
        Args: { p_id: string; p_posts: Json }
        Returns: undefined
      }
      stage_row_import: {
        Args: { p_id: string; p_place: number; p_rows: string }
        Returns: undefined
      }
      start_import: {
        Args: { p_as_drafts?: boolean; p_id: string }
        Returns: undefined
      }
      start_job: {
        Args: { p_data?: Json; p_name: string; p_workspace_id: string }
        Returns: undefined
      }
      start_recovery: {
        Args: {
          p_open_seconds: number
          p_token_hash: string
          p_wait_seconds: number
        }
        Returns: undefined
      }
      start_session: {
        Args: {
          p_client: Json
          p_limits: Json
          p_lockout_key: string
          p_method: string
          p_password_hash?: string
          p_risk: Json
          p_user_id: string
          p_workspace_id?: string
        }
        Returns: {
          id: string
          pending: string
        }[]
      }
      sync_plans: { Args: { p_plans: Json }; Returns: undefined }
      sync_subscription: { Args: { p_customer_id: string }; Returns: undefined }
      take_account_back: { Args: { p_token_hash: string }; Returns: undefined }
      tally_rows: {
        Args: { p_cap: number; p_queries: Json; p_workspace_id: string }
        Returns: Json
      }
      team_of_past_invitation: {
        Args: { p_token_hash: string }
        Returns: string
      }
      test_webhook: { Args: { p_id: string }; Returns: undefined }
      transfer_ownership: {
        Args: {
          p_seen?: Database["public"]["Enums"]["workspace_role"]
          p_seen_defined?: string
          p_user_id: string
          p_workspace_id: string
        }
        Returns: undefined
      }
      trial_offer: {
        Args: { p_owner_id: string; p_session_id?: string }
        Returns: string
      }
      undo_email_change: { Args: { p_token_hash: string }; Returns: undefined }
      unlink_identity: { Args: { p_provider: string }; Returns: undefined }
      unlock_checkout: { Args: { p_ids: string[] }; Returns: undefined }
      unreadable_subjects: {
        Args: { p_workspace_id: string }
        Returns: string[]
      }
      unshare_row: {
        Args: { p_id: string; p_row_id: string; p_table: string }
        Returns: undefined
      }
      user_for_identity: {
        Args: {
          p_name: string
          p_provider: string
          p_subject: string
          p_verified_email?: string
        }
        Returns: {
          is_new: boolean
          user_id: string
        }[]
      }
      withdraw_invitation: {
        Args: { p_id: string; p_workspace_id: string }
        Returns: undefined
      }
    }
    Enums: {
      workspace_role: "viewer" | "editor" | "admin" | "owner"
    }
    CompositeTypes: {
      [_ in never]: never
    }
  }
}

type DatabaseWithoutInternals = Omit<Database, "__InternalSupabase">

type DefaultSchema = DatabaseWithoutInternals[Extract<keyof Database, "public">]

export type Tables<
  DefaultSchemaTableNameOrOptions extends
    | keyof (DefaultSchema["Tables"] & DefaultSchema["Views"])
    | { schema: keyof DatabaseWithoutInternals },
  TableName extends (DefaultSchemaTableNameOrOptions extends {
    schema: keyof DatabaseWithoutInternals
  }
    ? keyof (DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions["schema"]]["Tables"] &
        DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions["schema"]]["Views"])
    : never) = never,
> = DefaultSchemaTableNameOrOptions extends {
  schema: keyof DatabaseWithoutInternals
}
  ? (DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions["schema"]]["Tables"] &
      DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions["schema"]]["Views"])[TableName] extends {
      Row: infer R
    }
    ? R
    : never
  : DefaultSchemaTableNameOrOptions extends keyof (DefaultSchema["Tables"] &
        DefaultSchema["Views"])
    ? (DefaultSchema["Tables"] &
        DefaultSchema["Views"])[DefaultSchemaTableNameOrOptions] extends {
        Row: infer R
      }
      ? R
      : never
    : never

export type TablesInsert<
  DefaultSchemaTableNameOrOptions extends
    | keyof DefaultSchema["Tables"]
    | { schema: keyof DatabaseWithoutInternals },
  TableName extends (DefaultSchemaTableNameOrOptions extends {
    schema: keyof DatabaseWithoutInternals
  }
    ? keyof DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions["schema"]]["Tables"]
    : never) = never,
> = DefaultSchemaTableNameOrOptions extends {
  schema: keyof DatabaseWithoutInternals
}
  ? DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions["schema"]]["Tables"][TableName] extends {
      Insert: infer I
    }
    ? I
    : never
  : DefaultSchemaTableNameOrOptions extends keyof DefaultSchema["Tables"]
    ? DefaultSchema["Tables"][DefaultSchemaTableNameOrOptions] extends {
        Insert: infer I
      }
      ? I
      : never
    : never

export type TablesUpdate<
  DefaultSchemaTableNameOrOptions extends
    | keyof DefaultSchema["Tables"]
    | { schema: keyof DatabaseWithoutInternals },
  TableName extends (DefaultSchemaTableNameOrOptions extends {
    schema: keyof DatabaseWithoutInternals
  }
    ? keyof DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions["schema"]]["Tables"]
    : never) = never,
> = DefaultSchemaTableNameOrOptions extends {
  schema: keyof DatabaseWithoutInternals
}
  ? DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions["schema"]]["Tables"][TableName] extends {
      Update: infer U
    }
    ? U
    : never
  : DefaultSchemaTableNameOrOptions extends keyof DefaultSchema["Tables"]
    ? DefaultSchema["Tables"][DefaultSchemaTableNameOrOptions] extends {
        Update: infer U
      }
      ? U
      : never
    : never

export type Enums<
  DefaultSchemaEnumNameOrOptions extends
    | keyof DefaultSchema["Enums"]
    | { schema: keyof DatabaseWithoutInternals },
  EnumName extends (DefaultSchemaEnumNameOrOptions extends {
    schema: keyof DatabaseWithoutInternals
  }
    ? keyof DatabaseWithoutInternals[DefaultSchemaEnumNameOrOptions["schema"]]["Enums"]
    : never) = never,
> = DefaultSchemaEnumNameOrOptions extends {
  schema: keyof DatabaseWithoutInternals
}
  ? DatabaseWithoutInternals[DefaultSchemaEnumNameOrOptions["schema"]]["Enums"][EnumName]
  : DefaultSchemaEnumNameOrOptions extends keyof DefaultSchema["Enums"]
    ? DefaultSchema["Enums"][DefaultSchemaEnumNameOrOptions]
    : never

export type CompositeTypes<
  PublicCompositeTypeNameOrOptions extends
    | keyof DefaultSchema["CompositeTypes"]
    | { schema: keyof DatabaseWithoutInternals },
  CompositeTypeName extends (PublicCompositeTypeNameOrOptions extends {
    schema: keyof DatabaseWithoutInternals
  }
    ? keyof DatabaseWithoutInternals[PublicCompositeTypeNameOrOptions["schema"]]["CompositeTypes"]
    : never) = never,
> = PublicCompositeTypeNameOrOptions extends {
  schema: keyof DatabaseWithoutInternals
}
  ? DatabaseWithoutInternals[PublicCompositeTypeNameOrOptions["schema"]]["CompositeTypes"][CompositeTypeName]
  : PublicCompositeTypeNameOrOptions extends keyof DefaultSchema["CompositeTypes"]
    ? DefaultSchema["CompositeTypes"][PublicCompositeTypeNameOrOptions]
    : never

export const Constants = {
  public: {
    Enums: {
      workspace_role: ["viewer", "editor", "admin", "owner"],
    },
  },
} as const
