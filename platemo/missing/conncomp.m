function component = conncomp(G)
% Numbers the connected components, in the order of their first nodes.
    component = zeros(1, rows(G.adjacency));
    while ~all(component)
        number = max(component) + 1;
        reached = find(~component, 1);
        while ~isempty(reached)
            component(reached) = number;
            reached = find(any(G.adjacency(reached, :), 1) & ~component);
        end
    end
end
